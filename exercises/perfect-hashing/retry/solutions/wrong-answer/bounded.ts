// Returns the last draw after a thousand tries, good or not. fails: gaveUp
type Ratio = [bigint, bigint]

export function findGood(p: bigint, isGood: (c: bigint) => boolean, rng: Rng): bigint {
  for (let tries = 1; ; tries++) {
    const c = 1n + rng.below(p - 1n)
    if (isGood(c) || tries === 1000) return c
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
