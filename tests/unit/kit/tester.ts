import { CountingRng } from '@/grader/kit'
import { Random } from '@/grader/kit/random'

/** Enough of a `t` for the kit's tools. A failure throws its key. */
export function tester(seed = '1'): any {
  return {
    random: new Random(seed),
    fuelUsed: 0,
    risked: 0,
    risk(chance) {
      this.risked += chance
    },
    rng(stream) {
      const random = new Random(`${seed} ${stream}`)
      return new CountingRng((n) => random.below(n))
    },
    restartReplay() {},
    fail(key) {
      throw new Error(key)
    },
  }
}
