import { Fraction, question, range, sum } from 'pigeonhole/kit'

interface Params {
  p: number
  m: number
  a: number
  b: number
  keys: number[]
}

const residuesOf = ({ p, a, b, keys }: Params): number[] => keys.map((x) => (a * x + b) % p)

const slotsOf = (params: Params): number[] => residuesOf(params).map((residue) => residue % params.m)

/** For each slot, how many of the residues modulo p lead to it. */
const classSizes = ({ p, m }: Params): number[] => range(m).map((slot) => Math.ceil((p - slot) / m))

/** The ordered pairs of different residues that share a slot. Each comes from exactly one (a, b). */
const collidingPairs = (params: Params): number => sum(classSizes(params).map((size) => size * (size - 1)))

const chanceOf = (params: Params): Fraction => Fraction.of(collidingPairs(params), params.p * (params.p - 1))

export default question({
  title: 'A universal function by hand',
  difficulty: 'medium',
  messages: {
    working: 'From key to slot',
    noPrime: 'The remainder modulo p is missing. Take it before the remainder modulo m.',
    onlyPrime: 'These are the remainders modulo p. One more step leads to the slots.',
    noOffset: 'These are the slots for b = 0. Add b before you take remainders.',
    lateOffset: 'Here b is added after the remainder modulo p. Add it before.',
    bound: '1/m is the bound that universality promises. The exact chance is smaller.',
    zeroAllowed: 'This is the chance if a may be 0. Here a is at least 1.',
    wrongTotal: 'There are fewer than p² pairs (a, b), because a is never 0.',
    unordered: 'The residues (u, v) and (v, u) come from different pairs (a, b). Count both.',
  },
  params: (random): Params => {
    const p = random.pick([11, 13, 17, 19, 23])
    const keys = random.shuffled(range(1, p)).slice(0, 5)
    return { p, m: random.int(3, 6), a: random.int(2, 9), b: random.int(1, p - 1), keys }
  },
  where: (params) => [3, 4].includes(new Set(slotsOf(params)).size),
  values: (params, say) => ({
    x: params.keys[0],
    y: params.keys[1],
    picture: {
      kind: 'table',
      title: say('working'),
      columns: params.keys.map(String),
      rows: [
        { label: 'ax + b', cells: params.keys.map((x) => String(params.a * x + params.b)) },
        { label: `mod ${params.p}`, cells: residuesOf(params).map(String) },
        { label: `mod ${params.m}`, cells: slotsOf(params).map(String) },
      ],
    },
    sizes: classSizes(params),
    colliding: collidingPairs(params),
    functions: params.p * (params.p - 1),
    exact: chanceOf(params),
  }),
})
  .table({
    id: 'slots',
    title: 'The slot of each key',
    points: 2,
    columns: ({ keys }) => keys,
    answer: (params) => slotsOf(params),
    mistakes: {
      noPrime: ({ m, a, b, keys }) => keys.map((x) => (a * x + b) % m),
      onlyPrime: (params) => residuesOf(params),
      noOffset: (params) => slotsOf({ ...params, b: 0 }),
      lateOffset: ({ p, m, a, b, keys }) => keys.map((x) => (((a * x) % p) + b) % m),
    },
  })
  .number({
    id: 'chance',
    title: 'The chance that the first two keys collide',
    points: 2,
    answer: (params) => chanceOf(params),
    mistakes: {
      bound: ({ m }) => Fraction.of(1, m),
      zeroAllowed: (params) => Fraction.of(collidingPairs(params) + params.p, params.p ** 2),
      wrongTotal: (params) => Fraction.of(collidingPairs(params), params.p ** 2),
      unordered: (params) => chanceOf(params).over(2),
    },
  })
