import { CountingRng } from './capabilities/rng'
import type { AnyTester } from './tester'

/** Code that misbehaves with a smaller chance than this in a call is right. */
export const NEGLIGIBLE_CHANCE = 1e-9

/** The most fair coins that may all go wrong before that is negligible: 2^-29 > 1e-9 > 2^-30. */
export const LONGEST_BAD_LUCK = 29

/**
 * The answer to a run's draw in a streak of the lowest or the highest answers, or undefined once it is over. It ends in
 * the middle of the range, where a draw with rejection accepts: a random end would make the bad luck longer half the time.
 */
export function streakAnswer(streak: number, highest: boolean, range: bigint, index: number): bigint | undefined {
  if (streak === 0 || index > streak) return undefined
  if (index < streak) return highest ? range - 1n : 0n
  return (highest ? range - 1n : range) / 2n
}

/**
 * Bad luck for code that draws a function and tries again: the first `rounds` functions are all the same one. A round ends
 * once its draws span `width` values, so it does not matter whether the code tosses coins or draws whole numbers.
 * Within a case, every such rng gives the same answers.
 */
export function stuckRng(t: AnyTester, width: bigint, rounds: number): CountingRng {
  const fresh = t.rng('unstuck')
  let [round, spanned, stuck] = [0, 1n, t.rng('stuck')]
  return new CountingRng((n) => {
    if (round >= rounds) return fresh.below(n)
    const answer = stuck.below(n)
    spanned *= n
    if (spanned >= width) [round, spanned, stuck] = [round + 1, 1n, t.rng('stuck')]
    return answer
  })
}
