import { cell, Fraction, question, range } from 'pigeonhole/kit'

interface Params {
  p: number
  m: number
  x: number
  y: number
}

/** The slots of x and of y, each for c = 1, ..., p - 1. */
const rowsOf = ({ p, m, x, y }: Params): number[][] => [x, y].map((key) => range(1, p).map((c) => ((c * key) % p) % m))

const badMultipliers = ({ p, m, x, y }: Params): number[] =>
  range(1, p).filter((c) => ((c * x) % p) % m === ((c * y) % p) % m)

const chanceOf = (params: Params): Fraction => Fraction.of(badMultipliers(params).length, params.p - 1)

export default question({
  title: 'Two keys, every multiplier',
  difficulty: 'medium',
  messages: {
    slots: 'The slots of the two keys under each multiplier',
    noPrime: 'The remainder modulo p is missing. Take it before the remainder modulo m.',
    onlyPrime: 'These are the remainders modulo p. One more step leads to the slots.',
    universal: 'This family need not collide a pair with chance 1/m. Count the multipliers that do.',
    bound: '2/m is only an upper bound. Count the multipliers that collide the keys.',
    wrongTotal: 'There are fewer than p multipliers, because c is never 0.',
  },
  params: (random): Params => {
    const p = random.pick([7, 11])
    const [x, y] = random.shuffled(range(1, p))
    return { p, m: random.int(3, 6), x, y }
  },
  where: (params) => chanceOf(params).compare([1, params.m]) > 0,
  values: (params, say) => ({
    last: params.p - 1,
    picture: {
      kind: 'table',
      title: say('slots'),
      columns: range(1, params.p).map(String),
      rows: rowsOf(params).map((slots, row) => ({
        label: String([params.x, params.y][row]),
        cells: slots.map((slot, index) => cell(slot, badMultipliers(params).includes(index + 1) && 'bad')),
      })),
    },
    bad: badMultipliers(params),
    exact: chanceOf(params),
  }),
})
  .table({
    id: 'slots',
    title: 'The slot of each key (row) under each multiplier (column)',
    points: 2,
    columns: ({ p }) => range(1, p),
    rows: ({ x, y }) => [x, y],
    answer: (params) => rowsOf(params),
    mistakes: {
      noPrime: ({ p, m, x, y }) => [x, y].map((key) => range(1, p).map((c) => (c * key) % m)),
      onlyPrime: (params) => rowsOf({ ...params, m: params.p }),
    },
  })
  .number({
    id: 'chance',
    title: 'The chance of a collision',
    points: 1,
    answer: (params) => chanceOf(params),
    mistakes: {
      universal: ({ m }) => Fraction.of(1, m),
      bound: (params) => (chanceOf(params).equals([2, params.m]) ? undefined : Fraction.of(2, params.m)),
      wrongTotal: (params) => Fraction.of(badMultipliers(params).length, params.p),
    },
  })
