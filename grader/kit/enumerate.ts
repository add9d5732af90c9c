/*
 * Theory of operation. The answers that `rng` could give form a tree, and a run of the submission is a path from its
 * root to a leaf. Each run repeats the path to the likeliest branch that is still untried, takes that branch, and goes
 * on at random, so a rejection loop ends and every run finds one new leaf. A leaf's chance is exactly one over the
 * product of the ranges on its path. What the leaves do not add up to is the unexplored mass.
 */
import { CountingRng, type Rng } from './capabilities/rng'
import { Fraction } from './fraction'
import { streakAnswer } from './luck'
import type { AnyTester } from './tester'

export interface Leaf<T> {
  value: T
  /** Exact, but 0 for a path less likely than 2^-256: that stays in the unexplored mass. */
  chance: Fraction
  /** What `rng` answered, in order. */
  answers: bigint[]
}

export interface Enumeration<T> {
  leaves: Leaf<T>[]
  /** An event's true chance lies between the sum of its leaves and that sum plus this. */
  unexplored: Fraction
}

interface Draw {
  range: bigint
  answer: bigint
  before: Draw | null
}

/** A draw at which some answers are untried: all but `first` and the `tried - 1` below it, cyclically. */
interface Fork {
  range: bigint
  first: bigint
  tried: bigint
  before: Draw | null
}

const TINIEST = 2n ** 256n
const EXTREME_DRAWS = 44
const NEGLIGIBLE = 2 ** -14

/**
 * The first two runs get the lowest and the highest answers for `streak` draws: the luck that breaks most code. A middle
 * answer follows once, so that the bad luck does end there.
 */
export function enumerate<T>(
  t: AnyTester,
  run: (rng: Rng) => T,
  maxRuns: number,
  streak = EXTREME_DRAWS,
): Enumeration<T> {
  const leaves: Leaf<T>[] = []
  // By the product of the ranges down to and including the fork. There are few distinct products.
  const forks = new Map<bigint, Fork[]>()
  let unexplored = 1

  const walk = (start: Draw | null, choose: (range: bigint, index: number) => bigint): void => {
    const path: Draw[] = []
    for (let draw = start; draw; draw = draw.before) path.push(draw)
    path.reverse()
    const answers: bigint[] = []
    let last = start
    let width = 1n
    const rng = new CountingRng((range, index) => {
      const known = path[index]
      if (known && known.range !== range) t.fail('kit.notRepeatable')
      const answer = known ? known.answer : choose(range, index)
      answers.push(answer)
      if (width > TINIEST) return answer
      width *= range
      if (known) return answer
      if (range > 1n) {
        if (!forks.has(width)) forks.set(width, [])
        forks.get(width)?.push({ range, first: answer, tried: 1n, before: last })
      }
      last = { range, answer, before: last }
      return answer
    })
    t.restartReplay()
    const value = run(rng)
    if (rng.draws < path.length) t.fail('kit.notRepeatable')
    leaves.push({ value, answers, chance: width > TINIEST ? Fraction.of(0) : Fraction.of(1n, width) })
    unexplored -= 1 / Number(width)
  }

  const atRandom = (range: bigint): bigint => t.random.below(range)
  const extreme = (highest: boolean) => (range: bigint, index: number) =>
    streakAnswer(streak, highest, range, index) ?? atRandom(range)
  if (maxRuns > 0) walk(null, extreme(false))
  while (leaves.length < maxRuns && forks.size > 0) {
    let [width] = forks.keys()
    for (const candidate of forks.keys()) if (candidate < width) width = candidate
    const second = leaves.length === 1
    const reachable = (maxRuns - leaves.length) / Number(width)
    if (!second && (unexplored < NEGLIGIBLE || reachable < unexplored / 2)) break
    const level = forks.get(width) ?? []
    const fork = level[level.length - 1]
    // Downwards from the first answer, so that the second run starts with the highest.
    const answer = (fork.first + fork.range - fork.tried++) % fork.range
    if (fork.tried === fork.range) level.pop()
    if (level.length === 0) forks.delete(width)
    walk({ range: fork.range, answer, before: fork.before }, second ? extreme(true) : atRandom)
  }
  return { leaves, unexplored: Fraction.of(1).minus(Fraction.sum(leaves.map((leaf) => leaf.chance))) }
}
