import { binomialAtLeast } from './binomial'
import { CountingRng, type Rng } from './capabilities/rng'
import { enumerate, type Enumeration } from './enumerate'
import { Fraction, type FractionLike } from './fraction'
import type { AnyTester } from './tester'

/** The chance that one sampled comparison refutes right code. A check that samples k times declares k times this. */
export const RISK_PER_TEST = 1e-13

/** With more than this unexplored, the interval says too little and sampling takes over. */
const TOO_VAGUE = Fraction.of(1, 64)
/** Sampling stops once a rate at the bound would give so few hits this rarely. Stopping can only pass code. */
const CLEARLY_SAFE = 1e-7

export interface OddsOptions {
  /** How many paths to walk exactly. */
  maxRuns: number
  /** How many independent runs to take at most, where the tree is too wide to walk. */
  samples: number
  /** As for `enumerate`. */
  streak?: number
}

/**
 * The distribution of a randomized run: exact where its tree of random answers can be walked, sampled where it cannot.
 * `above` and `below` return the evidence, such as `2/3`, `≥ 2/3` or `≈ 712/1000`, or null when there is none.
 */
export class Odds<T> {
  private readonly walked: Enumeration<T>
  private readonly sampled: T[] = []
  private readonly stream: string

  constructor(
    private readonly t: AnyTester,
    private readonly run: (rng: Rng) => T,
    private readonly options: OddsOptions,
  ) {
    this.stream = `odds ${t.random.below(2n ** 64n)}`
    this.walked = enumerate(t, run, options.maxRuns, options.streak)
  }

  /** Evidence that the event is likelier than `bound`. The replay then shows a run in which it happened. */
  above(event: (value: T) => boolean, bound: FractionLike): string | null {
    const least = this.walkedChance(event)
    if (least.compare(bound) > 0) {
      const answers = this.walked.leaves.find((leaf) => event(leaf.value))?.answers ?? []
      this.show(new CountingRng((n, index) => (answers[index] ?? this.t.random.below(n)) % n))
      return this.walked.unexplored.equals(0) ? `${least}` : `≥ ${least}`
    }
    const hits = this.tooManyHits(event, Fraction.of(bound).toNumber())
    if (hits === null) return null
    this.show(this.t.rng(`${this.stream} ${this.sampled.findIndex(event)}`))
    return `≈ ${hits}/${this.options.samples}`
  }

  /** Evidence that the event is less likely than `bound`. */
  below(event: (value: T) => boolean, bound: FractionLike): string | null {
    const most = this.walkedChance(event).plus(this.walked.unexplored)
    if (most.compare(bound) < 0) return this.walked.unexplored.equals(0) ? `${most}` : `≤ ${most}`
    const misses = this.tooManyHits((value) => !event(value), Fraction.of(1).minus(bound).toNumber())
    return misses === null ? null : `≈ ${this.options.samples - misses}/${this.options.samples}`
  }

  /** Evidence that the event's chance is not `chance`. Two tests. */
  differs(event: (value: T) => boolean, chance: FractionLike): string | null {
    return this.above(event, chance) ?? this.below(event, chance)
  }

  /** The best figure at hand, for pictures. It runs nothing. */
  estimate(event: (value: T) => boolean): { value: number; text: string } {
    if (this.sampled.length > 0) {
      const hits = this.sampled.filter(event).length
      return { value: hits / this.sampled.length, text: `≈ ${hits}/${this.sampled.length}` }
    }
    const least = this.walkedChance(event)
    const value = least.toNumber()
    return { value, text: this.walked.unexplored.equals(0) ? `${least}` : `≥ ${Math.floor(value * 1000) / 1000}` }
  }

  private walkedChance(event: (value: T) => boolean): Fraction {
    return Fraction.sum(this.walked.leaves.filter((leaf) => event(leaf.value)).map((leaf) => leaf.chance))
  }

  /** One exact one-sided binomial test at the full sample size, given up as soon as it can no longer refute. */
  private tooManyHits(event: (value: T) => boolean, rate: number): number | null {
    const { samples } = this.options
    if (samples === 0 || this.walked.unexplored.compare(TOO_VAGUE) <= 0) return null
    this.t.risk(RISK_PER_TEST)
    const refuting = fewestRefutingHits(samples, rate)
    let hits = 0
    for (let taken = 0; taken < samples; taken++) {
      if (hits + samples - taken < refuting) return null
      const lagging = taken % 32 === 0 && hits < 0.75 * rate * taken
      if (lagging && binomialAtLeast(taken - hits, taken, 1 - rate) < CLEARLY_SAFE) return null
      if (taken === this.sampled.length) this.sampled.push(this.show(this.t.rng(`${this.stream} ${taken}`)))
      if (event(this.sampled[taken])) hits++
    }
    return hits >= refuting ? hits : null
  }

  private show(rng: Rng): T {
    this.t.restartReplay()
    return this.run(rng)
  }
}

/** A check tests many events against the same few rates. */
const thresholds = new Map<string, number>()
const MAX_THRESHOLDS = 1000

function fewestRefutingHits(samples: number, rate: number): number {
  const key = `${samples} ${rate}`
  const known = thresholds.get(key)
  if (known !== undefined) return known
  let [plausible, refuting] = [0, samples + 1]
  while (refuting - plausible > 1) {
    const middle = (plausible + refuting) >> 1
    if (binomialAtLeast(middle, samples, rate) <= RISK_PER_TEST) refuting = middle
    else plausible = middle
  }
  if (thresholds.size >= MAX_THRESHOLDS) thresholds.clear()
  thresholds.set(key, refuting)
  return refuting
}
