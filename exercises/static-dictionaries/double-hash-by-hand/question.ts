import { gcd, question, range } from 'pigeonhole/kit'
import { finalCells, insertAll, insertionsView, isWorthTracing, type Insertion } from '../insertions'

const stepOf = (key: number, m: number): number => 1 + (key % (m - 1))

const double = (keys: number[], m: number): Insertion[] =>
  insertAll(keys, m, (key, i) => (key + i * stepOf(key, m)) % m)

const sharedFactor = (size: number, step: number): number => Number(gcd(BigInt(size), BigInt(step)))

export default question({
  title: 'Double hashing by hand',
  difficulty: 'medium',
  messages: {
    insert: 'Insert {{key}}.',
    landed: '{{key}} tries {{probes}}, and stays in the last of these slots.',
    history: 'Each key, the slots that it tries, and the table afterwards',
    linear: 'This is linear probing. Here each key has its own step.',
    oneJump: 'These keys take their step once, and then go on by 1. Every probe adds the same step.',
    allSlots: 'A sequence visits every slot only if its step and the size of the table are coprime.',
    oneLap: 'The sequence does not end with its first lap: it wraps round and reaches new slots.',
  },
  params: (random) => ({
    m: random.pick([7, 11]),
    keys: random.shuffled(range(10, 80)).slice(0, 6),
    size: random.pick([14, 15, 16, 18, 20, 21, 24]),
    step: random.pick([4, 6, 8, 9, 10]),
  }),
  where: ({ keys, m, size, step }) =>
    isWorthTracing(double(keys, m)) && sharedFactor(size, step) > 1 && size % step !== 0,
  values: ({ keys, m, size, step }, say) => ({
    steps: keys.map((key) => stepOf(key, m)),
    picture: insertionsView(say('history'), double(keys, m)),
    factor: sharedFactor(size, step),
    visited: size / sharedFactor(size, step),
  }),
})
  .table({
    id: 'table',
    title: 'The table after all insertions',
    points: 3,
    trace: ({ keys, m }, say) =>
      double(keys, m).map(({ key, probes, cells }) => ({
        text: say('insert', { key }),
        outcome: say('landed', { key, probes: probes.join(', ') }),
        cells,
      })),
    mistakes: {
      linear: ({ keys, m }) => finalCells(insertAll(keys, m, (key, i) => (key + i) % m)),
      oneJump: ({ keys, m }) =>
        finalCells(insertAll(keys, m, (key, i) => (i === 0 ? key : key + stepOf(key, m) + i - 1) % m)),
    },
  })
  .number({
    id: 'reach',
    title: 'The number of slots that the sequence visits',
    points: 1,
    answer: ({ size, step }) => size / sharedFactor(size, step),
    mistakes: { allSlots: ({ size }) => size, oneLap: ({ size, step }) => Math.ceil(size / step) },
  })
