import { cell, Fraction, range, type FailureDetail, type Random, type Tone } from 'pigeonhole/kit'
import type { T } from './contract'

export interface Variable {
  values: bigint[]
  probabilities: [bigint, bigint][]
}

export const meanOf = ({ values, probabilities }: Variable): Fraction =>
  Fraction.sum(values.map((value, i) => Fraction.of(probabilities[i]).times(value)))

export const tailOf = ({ values, probabilities }: Variable, t: bigint): Fraction =>
  Fraction.sum(probabilities.filter((_, i) => values[i] >= t))

/** A case holds weights, which stay a distribution however it is shrunk. */
export interface Outcome {
  value: bigint
  weight: bigint
}

export function variableOf(outcomes: Outcome[]): Variable {
  const total = outcomes.reduce((all, { weight }) => all + weight, 0n)
  return {
    values: outcomes.map(({ value }) => value),
    probabilities: outcomes.map(({ weight }) => Fraction.of(weight, total).toPair()),
  }
}

/** Small variables with repeats and both signs, then ones that no double holds. Thresholds lie at, and beside, a value. */
export function* situations(random: Random): Generator<{ outcomes: Outcome[]; threshold: bigint }> {
  for (const [i, value] of [0n, 3n, -1n, 0n, 2n ** 53n + 1n].entries()) {
    for (const threshold of [value, value + 1n, 1n, -2n]) {
      yield {
        outcomes: [
          { value, weight: 1n },
          { value: BigInt(i), weight: 2n },
        ],
        threshold,
      }
    }
  }
  const evenly = (...values: bigint[]): Outcome[] => values.map((value) => ({ value, weight: 1n }))
  // One negative value in each place, though the mean is positive. Then thresholds outside the values, and at 0.
  for (const place of range(3)) yield { outcomes: evenly(...[9n, 0n, 9n].with(place, -1n)), threshold: 2n }
  for (const threshold of [-1n, 0n, 1n, 11n])
    yield* [evenly(0n), evenly(10n, 2n, 10n)].map((outcomes) => ({ outcomes, threshold }))
  for (const edge of [2n ** 31n, 2n ** 32n, 1n - 10n ** 18n])
    yield { outcomes: evenly(edge - 1n, edge, 1n - edge), threshold: edge }
  yield { outcomes: evenly(0n, 1n), threshold: 10n ** 18n }
  for (const round of range(24)) {
    const large = round >= 18
    const [low, high] = large ? [10n ** 18n - 9n, 10n ** 18n] : [round % 3 ? 0n : -4n, 9n]
    const outcomes = range(1 + (round % 12)).map(() => ({
      value: random.bigint(low, high),
      weight: random.bigint(1n, large ? 10n ** 17n : 6n),
    }))
    const near = random.pick(outcomes).value
    yield { outcomes, threshold: round % 4 === 3 ? near - 1n : near }
  }
}

export function pictureOf(
  t: T,
  { values, probabilities }: Variable,
  tone: (value: bigint) => Tone | false,
): FailureDetail {
  const rows = (): { label: string; cells: ReturnType<typeof cell>[] }[] => [
    { label: 'x', cells: values.map((value) => cell(value, tone(value))) },
    { label: 'P', cells: values.map((value, i) => cell(`${Fraction.of(probabilities[i])}`, tone(value))) },
  ]
  return { views: () => [{ kind: 'table', title: t.say('distribution'), rows: rows() }] }
}
