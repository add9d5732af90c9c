import { Fraction, question, range } from 'pigeonhole/kit'

const slotsOf = (keys: number[], m: number) => keys.map((key) => key % m)

export default question({
  title: 'Chaining by hand',
  difficulty: 'easy',
  messages: {
    quotient: 'These are the quotients. The slot is the remainder.',
    inverted: 'This is the number of slots for each key.',
  },
  params: (random) => ({ m: random.pick([5, 7]), keys: random.shuffled(range(40)).slice(0, 4) }),
  where: ({ keys, m }) => new Set(slotsOf(keys, m)).size < keys.length,
  values: ({ keys, m }) => ({ slots: slotsOf(keys, m), load: Fraction.of(keys.length, m) }),
})
  .table({
    id: 'slots',
    title: 'The slot of each key',
    points: 2,
    columns: ({ keys }) => keys,
    answer: ({ keys, m }) => slotsOf(keys, m),
    mistakes: { quotient: ({ keys, m }) => keys.map((key) => Math.floor(key / m)) },
  })
  .number({
    id: 'load',
    title: 'The load factor',
    points: 1,
    answer: ({ keys, m }) => Fraction.of(keys.length, m),
    mistakes: { inverted: ({ keys, m }) => Fraction.of(m, keys.length) },
  })
