import { question, range } from 'pigeonhole/kit'
import { finalCells, insertAll, insertionsView, isWorthTracing, type Insertion } from '../insertions'

const linear = (keys: number[], m: number): Insertion[] => insertAll(keys, m, (key, i) => (key + i) % m)

export default question({
  title: 'Linear probing by hand',
  difficulty: 'easy',
  messages: {
    insert: 'Insert {{key}}.',
    landed: '{{key}} tries {{probes}}, and stays in the last of these slots.',
    history: 'Each key, the slots that it tries, and the table afterwards',
    downwards: 'These keys probe downwards. After a taken slot comes the next higher one.',
    overwritten: 'Keys are lost here. A key that finds its slot taken moves on, and the key that is there stays.',
    fromZero: 'After a collision, go on from the slot that was taken, not from slot 0.',
    reversed: 'Here later keys took the slots of earlier ones. A key that is in the table never moves.',
  },
  params: (random) => ({ m: random.int(7, 11), keys: random.shuffled(range(10, 80)).slice(0, 6) }),
  where: ({ keys, m }) => {
    const insertions = linear(keys, m)
    const wraps = insertions.some(({ probes }) => probes.indexOf(0) > 0)
    return wraps && isWorthTracing(insertions)
  },
  values: ({ keys, m }, say) => ({ last: m - 1, picture: insertionsView(say('history'), linear(keys, m)) }),
}).table({
  id: 'table',
  title: 'The table after all insertions',
  points: 3,
  trace: ({ keys, m }, say) =>
    linear(keys, m).map(({ key, probes, cells }) => ({
      text: say('insert', { key }),
      outcome: say('landed', { key, probes: probes.join(', ') }),
      cells,
    })),
  mistakes: {
    downwards: ({ keys, m }) => finalCells(insertAll(keys, m, (key, i) => (key + 2 * m - i) % m)),
    overwritten: ({ keys, m }) => range(m).map((slot) => keys.findLast((key) => key % m === slot) ?? null),
    fromZero: ({ keys, m }) => finalCells(insertAll(keys, m, (key, i) => (i === 0 ? key : i - 1) % m)),
    reversed: ({ keys, m }) => finalCells(linear(keys.toReversed(), m)),
  },
})
