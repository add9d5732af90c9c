import { CountingRng, Fraction, Odds, range, type Rng, type TableView } from 'pigeonhole/kit'
import type { Judge } from './nodes'

type Grow = (rng: Rng) => number

/** The heights whose chances are compared, two tests each. */
export const LOW_HEIGHTS = range(5)
const LONGEST_STREAK = 140

const fairChance = (height: number): Fraction => Fraction.of(1n, 2n << BigInt(height))
const extreme = (n: bigint, heads: boolean): bigint => (heads ? n - 1n : 0n)

/** Answers as the coins say, and at random after them. */
export function loadedRng(t: Judge, coins: boolean[]): Rng {
  return new CountingRng((n, index) => (index < coins.length ? extreme(n, coins[index]) : t.random.below(n)))
}

export function expectUnbiased(t: Judge, grow: Grow): void {
  const odds = new Odds(t, grow, { maxRuns: 300, samples: 600 })
  const views = (): TableView[] => [
    {
      kind: 'table',
      title: t.say('heights'),
      columns: LOW_HEIGHTS.map(String),
      rows: [
        { label: t.say('yours'), cells: LOW_HEIGHTS.map((height) => odds.estimate((seen) => seen === height).text) },
        { label: t.say('fair'), cells: LOW_HEIGHTS.map((height) => `${fairChance(height)}`) },
      ],
    },
  ]
  for (const height of LOW_HEIGHTS) {
    const fair = fairChance(height)
    const chance = odds.differs((seen) => seen === height, fair)
    if (chance) t.fail('biased', { height, chance, fair }, { expected: fair, seen: chance, views })
  }
}

/**
 * A cap is too rare to meet by sampling, so this deals long streaks of either side. Runs that got different answers are
 * disjoint events: if those that end at one height outweigh its fair chance, the code is wrong for certain.
 */
export function expectUncapped(t: Judge, grow: Grow): void {
  const paths = new Set<string>()
  const chances = new Map<number, Fraction>()

  const streak = (heads: boolean, bits: number): number => {
    const answers: bigint[] = []
    let width = 1n
    const rng = new CountingRng((n) => {
      const spent = width.toString(2).length - 1
      const answer = spent > bits ? t.random.below(n) : extreme(n, spent < bits === heads)
      answers.push(answer)
      width *= n
      return answer
    })
    t.restartReplay()
    const height = grow(rng)
    if (paths.has(answers.join())) return height
    paths.add(answers.join())
    const chance = Fraction.of(1n, width).plus(chances.get(height) ?? 0)
    chances.set(height, chance)
    if (chance.compare(fairChance(height)) > 0) t.fail('capped', { height, exponent: height + 1 })
    return height
  }

  for (const heads of [true, false]) {
    const reached = streak(heads, LONGEST_STREAK)
    if (reached < LONGEST_STREAK) for (const bits of range(reached, reached + 3)) streak(heads, bits)
  }
}
