// Without b, the keys 0 and m collide no more often than is allowed.
// fails: tooRare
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
  return [0n, m]
}
