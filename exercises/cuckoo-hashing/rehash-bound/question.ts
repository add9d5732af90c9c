import { Fraction, question } from 'pigeonhole/kit'

const constantOf = ({ n, m }: { n: number; m: number }): number => m / (2 * n)

export default question({
  title: 'How many rehashes?',
  difficulty: 'medium',
  messages: {
    fromZero: 'This series starts at k = 0. A cycle has at least one edge.',
    loopsOnly: 'This is only the term for k = 1. Add over all lengths.',
    notHalved: 'This takes c = m/n. Check the definition of c.',
    firstAttempt: 'This counts all attempts. The first one is not a rehash.',
    oneRehash: 'This is the chance of a first rehash. A rehash can fail too.',
  },
  params: (random) => {
    const n = random.pick([10, 20, 25, 50, 100])
    return { n, m: 2 * n * random.int(3, 9) }
  },
  values: (params) => ({
    c: constantOf(params),
    q: Fraction.of(1, constantOf(params) - 1),
    mean: Fraction.of(1, constantOf(params) - 2),
  }),
})
  .number({
    id: 'cycle',
    title: 'The bound q on the chance of a cycle',
    points: 1,
    answer: (params) => Fraction.of(1, constantOf(params) - 1),
    mistakes: {
      fromZero: (params) => Fraction.of(constantOf(params), constantOf(params) - 1),
      loopsOnly: (params) => Fraction.of(1, constantOf(params)),
      notHalved: ({ n, m }) => Fraction.of(n, m - n),
    },
  })
  .number({
    id: 'rehashes',
    title: 'The mean number of rehashes',
    points: 2,
    answer: (params) => Fraction.of(1, constantOf(params) - 2),
    mistakes: {
      firstAttempt: (params) => Fraction.of(constantOf(params) - 1, constantOf(params) - 2),
      oneRehash: (params) => Fraction.of(1, constantOf(params) - 1),
    },
  })
