/*
 * A miss rate of 2^-30 is a thousand times too high for forty rounds, and no sample would show it. So steer `rng` towards a
 * miss, and weigh the run by the share of the answers that it was left. The mean weight of the misses is at most their true
 * chance, whatever the code does with its draws. Against right code the product of the weights, each over the bound, is
 * therefore a supermartingale, and ever reaches 1/risk with chance at most risk (Ville).
 */
import { CountingRng, RISK_PER_TEST } from 'pigeonhole/kit'
import type { T } from './contract'
import type { Claim, Errors } from './products'
import { verify } from './soundness'

interface Draw {
  range: bigint
  answer: bigint
}

/** Narrows a draw to the answers in [low, high), or leaves it alone. */
type Steering = (range: bigint, earlier: Draw[]) => [low: bigint, high: bigint] | false

/** A run that gains less is no ground to go on. */
const LEAST_GAIN = 1.2

/** Each guesses how the vector is drawn, and makes it blind to these errors. */
function steerings(n: number, errors: Errors): Steering[] {
  const [first, last] = [errors[0].column, errors[errors.length - 1].column]
  const isLast = (earlier: Draw[]): boolean => earlier.length % n === last
  // Entry by entry, and two equal entries cancel the errors.
  const echo: Steering = (range, earlier) => {
    const twin = earlier[earlier.length - last + first]
    return isLast(earlier) && twin?.range === range && [twin.answer, twin.answer + 1n]
  }
  if (first !== last) return [echo]
  return [
    // A few places are picked, and never this one.
    (range) => n > 1 && range === BigInt(n) && last === n - 1 && [0n, range - 1n],
    // Entry by entry, and two thirds of the answers give 0.
    (range, earlier) => isLast(earlier) && [0n, range - range / 3n],
    (range, earlier) => isLast(earlier) && [range / 3n, range],
  ]
}

/** The weight of one steered run, which is 0 if it finds the error. */
function missWeight(t: T, claim: Claim, rounds: number, steer: Steering): number {
  const earlier: Draw[] = []
  let weight = 1
  const rng = new CountingRng((range) => {
    // At the bound nothing is left to gain, and letting go ends any rejection loop.
    const [low, high] = (weight > 2 ** -rounds && steer(range, earlier)) || [0n, range]
    weight *= Number(((high - low) << 128n) / range) / 2 ** 128
    const answer = low + t.random.below(high - low)
    earlier.push({ range, answer })
    return answer
  })
  t.restartReplay()
  return verify(t, claim, rounds, rng) ? weight : 0
}

/** Up to three tests, for a wrong product. Right code takes a run or two for each. */
export function expectFewSteeredMisses(t: T, claim: Claim, errors: Errors, rounds: number): void {
  for (const steer of steerings(claim.a.length, errors)) {
    t.risk(RISK_PER_TEST)
    for (let stake = 1, runs = 1; ; runs++) {
      const gain = missWeight(t, claim, rounds, steer) * 2 ** rounds
      if (gain < LEAST_GAIN) break
      stake *= gain
      if (stake * RISK_PER_TEST < 1) continue
      const rate = stake ** (1 / runs) / 2 ** rounds
      const chance = `≳ ${rate > 0.1 ? rate.toFixed(2) : `1/${Math.round(1 / rate)}`}`
      const bound = `1/${2 ** rounds}`
      t.fail('acceptedWrong', { chance, bound }, { expected: `≤ ${bound}`, seen: chance, step: 0 })
    }
  }
}
