// Never draws above 1000. fails: kit.drawTooNarrow
type Ratio = [bigint, bigint]

export function findGood(p: bigint, isGood: (c: bigint) => boolean, rng: Rng): bigint {
  for (;;) {
    const c = 1n + rng.below(p > 1000n ? 1000n : p - 1n)
    if (isGood(c)) return c
  }
}

export function expectedTries([a, b]: Ratio, cap: number): Ratio {
  if (a === 0n) return [BigInt(cap), 1n]
  const k = BigInt(cap)
  return [(b ** k - (b - a) ** k) * b, b ** k * a]
}

export function triesNeeded([a, b]: Ratio, [top, bottom]: Ratio): bigint {
  let k = 0n
  while ((b - a) ** k * bottom > top * b ** k) k++
  return k
}
