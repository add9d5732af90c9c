import { question, range, sum } from 'pigeonhole/kit'
import { bucketsOf, bucketsView, collisionsIn } from '../family'

interface Params {
  p: number
  m: number
  c: number
  keys: number[]
}

const bucketsFor = ({ p, m, c, keys }: Params): bigint[][] => bucketsOf(keys.map(BigInt), BigInt(c), BigInt(p), m)

const sizesOf = (params: Params): number[] => bucketsFor(params).map((bucket) => bucket.length)

const colOf = (params: Params): number => collisionsIn(bucketsFor(params))

const squaresOf = (params: Params): number => sum(sizesOf(params).map((size) => size ** 2))

export default question({
  title: 'Collisions by hand',
  difficulty: 'easy',
  messages: {
    buckets: 'The keys of each bucket',
    noPrime: 'The remainder modulo p is missing. Take it before the remainder modulo m.',
    noMultiplier: 'These are the sizes for c = 1. Multiply each key by c first.',
    unordered: 'Col counts ordered pairs: (x, y) and (y, x) are two.',
    withItself: 'This also pairs each key with itself. A pair has two different keys.',
    notDoubled: 'This is the sum of the squares. A bucket gets twice its square.',
    notSquared: 'Square the size of each bucket before you double it.',
  },
  params: (random): Params => {
    const p = random.pick([17, 19, 23, 29])
    const keys = random.shuffled(range(1, p)).slice(0, random.int(7, 8))
    return { p, m: random.int(4, 5), c: random.int(2, 7), keys }
  },
  // With no empty bucket, nobody has to choose between a 0 and an empty cell.
  where: (params) => Math.min(...sizesOf(params)) >= 1 && Math.max(...sizesOf(params)) >= 3,
  values: (params, say) => ({
    residues: params.keys.map((x) => (params.c * x) % params.p),
    picture: bucketsView(say('buckets'), bucketsFor(params), () => false),
    counts: sizesOf(params),
    col: colOf(params),
    space: 2 * squaresOf(params),
  }),
})
  .table({
    id: 'sizes',
    title: 'The number of keys in each bucket',
    points: 2,
    answer: (params) => sizesOf(params),
    mistakes: {
      noPrime: ({ m, c, keys }) => range(m).map((bucket) => keys.filter((x) => (c * x) % m === bucket).length),
      noMultiplier: (params) => sizesOf({ ...params, c: 1 }),
    },
  })
  .number({
    id: 'collisions',
    title: 'Col',
    points: 1,
    answer: (params) => colOf(params),
    mistakes: { unordered: (params) => colOf(params) / 2, withItself: (params) => squaresOf(params) },
  })
  .number({
    id: 'cells',
    title: 'The cells of the second level',
    points: 1,
    answer: (params) => 2 * squaresOf(params),
    mistakes: { notDoubled: (params) => squaresOf(params), notSquared: ({ keys }) => 2 * keys.length },
  })
