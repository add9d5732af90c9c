import { Fraction, question, range } from 'pigeonhole/kit'

/** The chance that the first `count` probes all meet taken slots. */
const allTaken = (count: number, n: number, m: number): Fraction =>
  range(count).reduce((chance, i) => chance.times([n - i, m - i]), Fraction.of(1))

const meanProbes = (n: number, m: number): Fraction => Fraction.of(m + 1, m - n + 1)

export default question({
  title: 'The cost of a miss',
  difficulty: 'medium',
  messages: {
    repeats: 'The probes are not independent: a slot that was tried is not tried again.',
    threeTaken: 'A third probe is made once two slots were taken, whatever the third one holds.',
    exactlyThree: 'This is the chance of exactly three probes. Longer searches count too.',
    bound: '1/(1 − α) is an upper bound. The exact mean is smaller, since no slot is tried twice.',
    lastUncounted: 'The probe that finds the empty slot counts too.',
  },
  params: (random) => ({ n: random.int(3, 5), m: random.int(6, 12) }),
  values: ({ n, m }) => ({
    twoTaken: allTaken(2, n, m),
    terms: range(n + 1)
      .map((count) => allTaken(count, n, m))
      .join(' + '),
    exact: meanProbes(n, m),
    limit: Fraction.of(m, m - n),
  }),
})
  .number({
    id: 'third',
    title: 'The chance of at least three probes',
    points: 1,
    answer: ({ n, m }) => allTaken(2, n, m),
    mistakes: {
      repeats: ({ n, m }) => Fraction.of(n, m).pow(2),
      threeTaken: ({ n, m }) => allTaken(3, n, m),
      exactlyThree: ({ n, m }) => allTaken(2, n, m).minus(allTaken(3, n, m)),
    },
  })
  .number({
    id: 'mean',
    title: 'The mean number of probes',
    points: 2,
    answer: ({ n, m }) => meanProbes(n, m),
    mistakes: {
      bound: ({ n, m }) => Fraction.of(m, m - n),
      lastUncounted: ({ n, m }) => meanProbes(n, m).minus(1),
    },
  })
