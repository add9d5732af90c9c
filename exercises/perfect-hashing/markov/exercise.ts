import { exercise, Fraction, range, z } from 'pigeonhole/kit'
import { functions, messages } from './contract'
import { meanOf, pictureOf, situations, tailOf, variableOf } from './variable'

const MAX_OUTCOMES = 12
const LIMIT = 10n ** 18n
const integer = z.bigint().min(-LIMIT).max(LIMIT)
const positive = z.bigint().min(1n).max(LIMIT)
const outcomes = z
  .array(z.object({ value: integer, weight: positive }))
  .min(1)
  .max(MAX_OUTCOMES)
const situation = z.object({ outcomes, threshold: integer })

const example = [
  { value: 0n, weight: 3n },
  { value: 2n, weight: 2n },
  { value: 5n, weight: 1n },
]
const budget = { fuel: 50e6, fuelPerCall: 3e6 }

export default exercise({ title: 'Markov’s inequality', difficulty: 'easy', functions, messages })
  .check({
    id: 'expectation',
    title: 'expectation is exact',
    points: 2,
    ...budget,
    input: z.object({ outcomes }),
    examples: [{ outcomes: example }],
    cases: (random) => [...situations(random)].map(({ outcomes }) => ({ outcomes })),
    test({ outcomes }, t) {
      const x = variableOf(outcomes)
      t.expect(
        t.code.expectation(x),
        meanOf(x),
        'wrongMean',
        {},
        pictureOf(t, x, () => false),
      )
    },
  })
  .check({
    id: 'tail',
    title: 'tail is the chance of t or more',
    points: 2,
    ...budget,
    input: situation,
    examples: [{ outcomes: example, threshold: 2n }],
    cases: situations,
    test({ outcomes, threshold }, t) {
      const x = variableOf(outcomes)
      const expected = tailOf(x, threshold)
      let seen = t.code.tail({ ...x, t: threshold })
      if (expected.equals(seen)) return
      let mistake: 'strictTail' | 'wrongTail' = 'wrongTail'
      if (tailOf(x, threshold + 1n).equals(seen) && threshold > -LIMIT) {
        // On a small case, other mistakes give P(X > t) too. Code that means it gives P(X >= t) when asked about t - 1.
        if (expected.equals(t.code.tail({ ...x, t: threshold - 1n }))) mistake = 'strictTail'
        t.restartReplay()
        seen = t.code.tail({ ...x, t: threshold })
      }
      t.expect(
        seen,
        expected,
        mistake,
        {},
        pictureOf(t, x, (value) => value >= threshold && 'active'),
      )
    },
  })
  .check({
    id: 'bound',
    title: 'markovBound gives a bound exactly when the inequality applies',
    points: 3,
    ...budget,
    input: situation,
    examples: [{ outcomes: example, threshold: 2n }],
    cases: situations,
    test({ outcomes, threshold }, t) {
      const x = variableOf(outcomes)
      const seen = t.code.markovBound({ ...x, t: threshold })
      const value = x.values.find((value) => value < 0n)
      const picture = pictureOf(t, x, (value) => value < 0n && 'bad')
      if (value !== undefined) t.expect(seen, null, 'negativeValue', { value }, picture)
      else if (threshold <= 0n) t.expect(seen, null, 'badThreshold')
      else t.expect(seen, meanOf(x).over(threshold), seen ? 'wrongBound' : 'refused', {}, picture)
    },
  })
  .check({
    id: 'tight',
    title: 'tight meets the bound with equality',
    points: 3,
    ...budget,
    input: z
      .object({ mean: z.tuple([integer.min(0n), positive]), threshold: positive })
      .refine(({ mean, threshold }) => mean[0] <= threshold * mean[1], 'the mean must be at most the threshold'),
    examples: [{ mean: [3n, 2n], threshold: 5n }],
    *cases(random) {
      for (const threshold of [1n, 2n, 7n, LIMIT]) {
        for (const whole of [0n, 1n, threshold]) yield { mean: [whole, 1n] as [bigint, bigint], threshold }
      }
      // Means that are not in lowest terms, and ones that a double takes for 0 or for the threshold.
      const means: [bigint, bigint][] = [
        [0n, 5n],
        [6n, 3n],
        [2n, 4n],
        [1n, LIMIT],
        [LIMIT - 1n, LIMIT / 2n],
      ]
      for (const mean of means) yield { mean, threshold: 2n }
      yield { mean: [LIMIT - 1n, 1n] as [bigint, bigint], threshold: LIMIT }
      for (const round of range(18)) {
        const threshold = random.bigint(1n, round < 12 ? 20n : LIMIT)
        const denominator = random.bigint(2n, round < 12 ? 9n : LIMIT)
        const most = threshold * denominator
        yield { mean: Fraction.of(random.below(most < LIMIT ? most : LIMIT), denominator).toPair(), threshold }
      }
    },
    test({ mean, threshold }, t) {
      const x = t.code.tight({ mean, t: threshold })
      const { values, probabilities } = x
      if (values.length !== probabilities.length || values.length > MAX_OUTCOMES)
        t.fail('lengths', { limit: MAX_OUTCOMES })
      const picture = pictureOf(t, x, (value) => value !== 0n && value !== threshold && 'bad')
      if (values.some((value, i) => value < 0n || probabilities[i][0] < 0n)) t.fail('negative', {}, picture)
      t.expect(Fraction.sum(probabilities), Fraction.of(1), 'total', {}, picture)
      t.expect(meanOf(x), Fraction.of(mean), 'otherMean', {}, picture)
      t.expect(tailOf(x, threshold), Fraction.of(mean, threshold), 'slack', {}, picture)
    },
  })
