function leastFactor(n: bigint, from = 2n): bigint {
  while (n % from) from++
  return from
}

export const breakMultiples = (m: bigint, low: bigint, high: bigint) => [high, high - leastFactor(m)]

export const breakSmallPrime = (p: bigint, m: bigint, low: bigint, high: bigint) => [high - ((high - low) / p) * p, high]

export const breakComposite = (q: bigint) => [q - 1n, q / leastFactor(q) - 1n]

export const breakNoOffset = (p: bigint, m: bigint) => [p - 2n, p - 2n * (m + 1n)]
