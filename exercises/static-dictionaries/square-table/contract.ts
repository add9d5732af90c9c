import { capability, fn, z, type Tester } from 'pigeonhole/kit'

export interface Family {
  readonly size: number
  draw(): number
  hash(id: number, key: bigint): number
}

const Family = capability<Family>('Family', {
  doc: 'Hash functions into [0, size), where size = n * n.',
  properties: { size: z.int() },
  methods: {
    draw: fn({}, z.int(), 'Draws a function, and returns its id.'),
    hash: fn({ id: z.int(), key: z.int64() }, z.int(), 'The cell of one of the keys under a function that was drawn.'),
  },
})

export const functions = {
  findPerfect: fn(
    { keys: z.array(z.int64()), family: Family },
    z.int(),
    'The id of the first function with no collision.',
  ),
}

export const messages = {
  collision:
    '{call} returned function {id}, which sends both {key} and {other} to cell {cell}. Such a function has to be thrown away and drawn again, as often as it takes.',
  wastedDraw: '{call} is one draw too many: function {id} already had no collision.',
  noEnd: '{draws} functions were drawn, and none was returned, although {good} of them had no collision.',
  unknownFunction: '{call}: {id} is not an id that draw has returned.',
  unknownKey: '{call}: {key} is none of the keys.',
  cells: 'The cell of each key',
  function: 'function {id}',
}

export type T = Tester<typeof functions, keyof typeof messages>
