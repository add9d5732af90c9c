// Its tries are independent in pairs, but not all together. fails: dependent
type Ratio = [bigint, bigint]

export function findGood(p: bigint, isGood: (c: bigint) => boolean, rng: Rng): bigint {
  let c = rng.below(p - 1n)
  const stride = rng.below(p - 1n)
  while (!isGood(c + 1n)) c = (c + stride) % (p - 1n)
  return c + 1n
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
