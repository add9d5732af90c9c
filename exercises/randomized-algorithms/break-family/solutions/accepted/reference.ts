// Keys whose difference shares a large factor with the modulus.
function leastFactor(n: bigint): bigint {
  let factor = 2n
  while (n % factor !== 0n) factor++
  return factor
}

export function breakMultiples(m: bigint, low: bigint, high: bigint): [bigint, bigint] {
  return [low, low + leastFactor(m)]
}

export function breakSmallPrime(p: bigint, m: bigint, low: bigint, high: bigint): [bigint, bigint] {
  return [low, low + p]
}

export function breakComposite(q: bigint, m: bigint): [bigint, bigint] {
  return [0n, q / leastFactor(q)]
}

export function breakNoOffset(p: bigint, m: bigint): [bigint, bigint] {
  return [1n, m + 1n]
}
