// Reduces the fraction at every step, and sums logarithms.
function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b]
  return a
}

export function noCollision(m: number, k: number): [bigint, bigint] {
  let [top, bottom] = [1n, 1n]
  for (let i = 0; i < k; i++) {
    top *= BigInt(Math.max(0, m - i))
    bottom *= BigInt(m)
    const shared = gcd(top, bottom)
    top /= shared
    bottom /= shared
  }
  return [top, bottom]
}

export function threshold(m: number): number {
  let logClear = 0
  for (let k = 1; ; k++) {
    logClear += Math.log(1 - (k - 1) / m)
    if (logClear <= -Math.LN2 + 1e-13) return k
  }
}
