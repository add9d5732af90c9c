import { Fraction, question } from 'pigeonhole/kit'

export default question({
  title: 'What the mean reveals',
  difficulty: 'medium',
  messages: {
    inverted: 'A chance is at most 1. Check which number is divided by which.',
    below: 'This bounds the chance of staying below the threshold, not of reaching it.',
    strict: 'The threshold itself counts: the event is "at least", not "more than".',
    evenUnused: 'This is a true bound, but a better one holds, because Y is never 1.',
    notZero: 'This bounds the chance that Y is not 0.',
  },
  params: (random) => ({ mean: random.int(2, 9), threshold: random.int(10, 30), tenths: random.int(1, 9) }),
  values: ({ mean, threshold, tenths }) => ({
    evenMean: Fraction.of(tenths, 10),
    reaches: Fraction.of(mean, threshold),
    positive: Fraction.of(tenths, 20),
    none: Fraction.of(20 - tenths, 20),
  }),
})
  .number({
    id: 'tail',
    title: 'The largest chance that X reaches the threshold',
    points: 1,
    answer: ({ mean, threshold }) => Fraction.of(mean, threshold),
    mistakes: {
      inverted: ({ mean, threshold }) => Fraction.of(threshold, mean),
      below: ({ mean, threshold }) => Fraction.of(threshold - mean, threshold),
      strict: ({ mean, threshold }) => Fraction.of(mean, threshold + 1),
    },
  })
  .number({
    id: 'zero',
    title: 'The least chance that Y is 0',
    points: 2,
    answer: ({ tenths }) => Fraction.of(20 - tenths, 20),
    mistakes: {
      evenUnused: ({ tenths }) => Fraction.of(10 - tenths, 10),
      notZero: ({ tenths }) => Fraction.of(tenths, 20),
    },
  })
