/*
 * The test of a fair draw from a range too large to walk. It fails only on evidence, of three kinds:
 * - One run is likelier than its result may be. That is certain.
 * - A crowd of runs is together too likely for one result. Right code gives that result for at most a share 1/gain of the
 *   crowd, so k members picked at random all give it with chance at most gain^-k.
 * - Independent runs are lopsided.
 */
import { CountingRng, type Rng } from '../capabilities/rng'
import { Fraction } from '../fraction'
import { LONGEST_BAD_LUCK, streakAnswer } from '../luck'
import { range } from '../numbers'
import { RISK_PER_TEST } from '../odds'
import type { AnyTester } from '../tester'
import { guessCrowds, MAX_CROWDS } from './crowds'
import { expectFairSamples } from './samples'
import { excessOf, productOf, type DrawnValue } from './values'

export { expectFairSamples, type DrawnValue }

export interface FairDraw {
  values: DrawnValue[]
  /** Calls the submission, fails a result that is out of range, and returns one number for each of `values`. */
  draw: (rng: Rng) => bigint[]
  /** How many independent runs to look at. 200 show a stuck or tied bit; 0 leaves the other two kinds of evidence. */
  samples: number
}

interface Run {
  ranges: bigint[]
  result: string
}

/** The most fuel that goes into one crowd. Right code is through after a few runs. */
const CROWD_FUEL = 200e6
const MAX_CROWD_RUNS = 20_000
/** Room for rounding, and for what a rejection adds to the bias of a reduced draw. */
const TOLERANCE = 1 + 1e-6

/** Risks two `RISK_PER_TEST`. Wrong code may take 200e6 of the check's fuel before it fails. */
export function expectFairDraw(t: AnyTester, { values, draw, samples }: FairDraw): void {
  const sizes = values.map(({ size }) => size)
  const results = productOf(sizes)
  const allowed = values.reduce((total, value) => total * excessOf(value), TOLERANCE)
  const timesFair = (count: bigint, ranges: bigint[]): number =>
    Fraction.of(count * results, productOf(ranges)).toNumber()
  const failTooLikely = (key: 'kit.drawTooNarrow' | 'kit.drawUneven', times: number): never =>
    t.fail(key, { times: times < 1e6 ? Math.floor(times * 1e4) / 1e4 : 1e6 })

  const run = (answer: (n: bigint, index: number) => bigint | undefined): Run => {
    const ranges: bigint[] = []
    t.restartReplay()
    const drawn = draw(
      new CountingRng((n, index) => {
        ranges.push(n)
        return answer(n, index) ?? t.random.below(n)
      }),
    )
    return { ranges, result: drawn.join() }
  }

  const fuelBefore = t.fuelUsed
  const open = (streak: number, highest: boolean): Run => {
    const opening = run((n, index) => streakAnswer(streak, highest, n, index))
    const times = timesFair(1n, opening.ranges)
    return times > allowed ? failTooLikely('kit.drawTooNarrow', times) : opening
  }
  const ordinary = open(0, false)
  // Each draw of an ordinary run meets its extremes. Any more would only use up the tries of a loop that draws again.
  const streak = Math.min(LONGEST_BAD_LUCK, ordinary.ranges.length)
  const openings = [ordinary, open(streak, false), open(streak, true)]
  const mostRuns = Math.min(MAX_CROWD_RUNS, (CROWD_FUEL * openings.length) / (t.fuelUsed - fuelBefore))

  t.risk(RISK_PER_TEST)
  const { ranges } = openings.reduce((best, other) => (other.ranges.length < best.ranges.length ? other : best))
  const runsToShow = (gain: number): number =>
    gain > allowed ? Math.ceil(Math.log(MAX_CROWDS / RISK_PER_TEST) / Math.log(gain / allowed)) || 1 : Infinity
  const resultOf = (answers: bigint[]): string | null => {
    const seen = run((n, index) => (n === ranges[index] ? answers[index] : undefined))
    return seen.ranges.length === ranges.length && seen.ranges.every((n, i) => n === ranges[i]) ? seen.result : null
  }
  const isWithinReach = (gain: number): boolean => runsToShow(gain) <= mostRuns
  for (const crowd of guessCrowds({ ranges, sizes, resultOf, isWithinReach })) {
    const times = timesFair(crowd.count, ranges)
    if (!isWithinReach(times)) continue
    const [result, ...others] = crowd.ends.map(resultOf)
    if (result === null || others.some((other) => other !== result)) continue
    if (range(runsToShow(times)).every(() => resultOf(crowd.pick(t.random)) === result)) {
      failTooLikely('kit.drawUneven', times)
    }
  }

  if (samples === 0) return
  const rng = new CountingRng((n) => t.random.below(n))
  const rows = range(samples).map(() => {
    t.restartReplay()
    return draw(rng)
  })
  expectFairSamples(t, values, rows)
}
