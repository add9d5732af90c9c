import { Fraction, question, range } from 'pigeonhole/kit'

const pairsOf = (k: number): number => (k * (k - 1)) / 2

const noCollision = (k: number, m: number): Fraction =>
  range(k).reduce((chance, taken) => chance.times([m - taken, m]), Fraction.of(1))

const collision = (k: number, m: number): Fraction => Fraction.of(1).minus(noCollision(k, m))

export default question({
  title: 'The chance of a shared slot',
  difficulty: 'easy',
  messages: {
    complement: 'This is the chance that there is no collision.',
    added: 'Adding the chances of the pairs gives only an upper bound, since several pairs can collide.',
    independentPairs: 'The pairs are not independent: if x meets y and y meets z, then x meets z.',
    ordered: 'This counts each pair twice, once in each order.',
    oneKey: 'This covers the pairs of one key only. Add over all pairs.',
    linear: 'This many keys are needed to hit one given slot. Any two keys may collide, in any slot.',
  },
  params: (random) => ({ k: random.int(3, 5), slots: random.int(5, 15) }),
  where: ({ k, slots }) => pairsOf(k) < slots,
  values: ({ k, slots }) => ({
    factors: range(k)
      .map((taken) => `\\frac{${slots - taken}}{${slots}}`)
      .join(' \\cdot '),
    none: noCollision(k, slots),
    some: collision(k, slots),
    pairs: pairsOf(k),
    bound: Fraction.of(pairsOf(k), slots),
  }),
})
  .number({
    id: 'exact',
    title: 'The chance of a collision',
    points: 2,
    answer: ({ k, slots }) => collision(k, slots),
    mistakes: {
      complement: ({ k, slots }) => noCollision(k, slots),
      added: ({ k, slots }) => Fraction.of(pairsOf(k), slots),
      independentPairs: ({ k, slots }) => Fraction.of(1).minus(Fraction.of(slots - 1, slots).pow(pairsOf(k))),
    },
  })
  .number({
    id: 'union',
    title: 'The union bound',
    points: 1,
    answer: ({ k, slots }) => Fraction.of(pairsOf(k), slots),
    mistakes: {
      ordered: ({ k, slots }) => Fraction.of(2 * pairsOf(k), slots),
      oneKey: ({ k, slots }) => Fraction.of(k - 1, slots),
    },
  })
  .growth({
    id: 'threshold',
    title: 'The number of keys that makes a collision likely',
    points: 1,
    variables: ['m'],
    answer: 'sqrt(m)',
    mistakes: { linear: 'm' },
  })
