import { arrayView, Fraction, question, range, sum } from 'pigeonhole/kit'

/** Each chain from its front, where the newest key stands. */
const chainsOf = (keys: number[], m: number): number[][] =>
  range(m).map((slot) => keys.filter((key) => key % m === slot).toReversed())

const lengthsOf = (keys: number[], m: number): number[] => chainsOf(keys, m).map((chain) => chain.length)

const cellsOf = (chains: number[][]): (number[] | null)[] => chains.map((chain) => (chain.length > 0 ? chain : null))

/** To find every key once. */
const comparisons = (keys: number[], m: number): number =>
  sum(lengthsOf(keys, m).map((length) => (length * (length + 1)) / 2))

export default question({
  title: 'Chaining by hand',
  difficulty: 'easy',
  messages: {
    insert: 'Insert {{key}}.',
    landed: '{{key}} goes to the front of chain {{slot}}.',
    chains: 'The chains, each from its front',
    appended: 'These chains grow at the back. A new key goes to the front.',
    load: 'This is the load factor, the mean length of a chain. Average over the keys, not over the slots.',
    wholeChain: 'A search stops at its key. It need not read the whole chain.',
    lastUncounted: 'The comparison that finds the key counts too.',
  },
  params: (random) => ({ m: random.int(5, 7), keys: random.shuffled(range(10, 70)).slice(0, 7) }),
  where: ({ keys, m }) => [3, 4].includes(Math.max(...lengthsOf(keys, m))),
  values: ({ keys, m }, say) => ({
    slots: keys.map((key) => key % m),
    picture: arrayView(
      say('chains'),
      chainsOf(keys, m).map((chain) => chain.join(', ') || null),
    ),
    total: comparisons(keys, m),
    mean: Fraction.of(comparisons(keys, m), keys.length),
  }),
})
  .table({
    id: 'chains',
    title: 'The chains after all insertions',
    points: 2,
    holds: 'list',
    trace: ({ keys, m }, say) =>
      keys.map((key, index) => ({
        text: say('insert', { key }),
        outcome: say('landed', { key, slot: key % m }),
        cells: cellsOf(chainsOf(keys.slice(0, index + 1), m)),
      })),
    mistakes: { appended: ({ keys, m }) => cellsOf(chainsOf(keys.toReversed(), m)) },
  })
  .number({
    id: 'cost',
    title: 'The mean number of comparisons',
    points: 1,
    answer: ({ keys, m }) => Fraction.of(comparisons(keys, m), keys.length),
    mistakes: {
      load: ({ keys, m }) => Fraction.of(keys.length, m),
      wholeChain: ({ keys, m }) => Fraction.of(sum(lengthsOf(keys, m).map((length) => length ** 2)), keys.length),
      lastUncounted: ({ keys, m }) => Fraction.of(comparisons(keys, m), keys.length).minus(1),
    },
  })
