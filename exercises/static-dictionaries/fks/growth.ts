import { affineHash, distinctKeys, expectGrowth, P61, type AffineHash } from 'pigeonhole/kit'
import { layOutTable } from './build'
import type { T } from './contract'

/** Random keys, but at most three to a bucket. That puts Σnᵢ² near 1.8n, where 2n is the mean. */
function agreeableKeys(t: T, top: AffineHash): bigint[] {
  const sizes = new Uint32Array(top.size)
  const keys = new Set<bigint>()
  while (keys.size < top.size) {
    const key = t.random.below(P61)
    if (sizes[affineHash(top, key)]++ < 3) keys.add(key)
  }
  return [...keys]
}

/**
 * A build may throw away every other top-level function, so luck alone could make the large size dear. It therefore gets
 * the random answers of a small run, and keys that suit the function which that run kept: it needs no more tries.
 */
export function expectNearLinear(t: T, n: number): void {
  const all = distinctKeys(t.random, n)
  // The smaller sizes only stop a blatantly quadratic build before it gets dear to run.
  if (n < 4000 && t.finishesWithin(10_000 * n, () => void layOutTable(t, all))) return

  const small = n >> 3
  const kept: { stream: string; top: AffineHash }[] = []
  const run = (size: number, stream: string): void => {
    const earlier = size === n ? kept.shift() : undefined
    const keys = earlier ? agreeableKeys(t, { ...earlier.top, size }) : all.slice(0, size)
    const { top } = layOutTable(t, keys, t.rng(earlier?.stream ?? stream))
    if (size === small) kept.push({ stream, top })
  }
  // Eight times the keys: a linear build takes 8 times the fuel, a sorting one about 11, a quadratic one up to 64.
  const ratio = n < 800 ? 28 : n < 4000 ? 20 : 14
  expectGrowth(t, { small, large: n, ratio, smallTries: 2, largeTries: n < 4000 ? 3 : 6, run })
}
