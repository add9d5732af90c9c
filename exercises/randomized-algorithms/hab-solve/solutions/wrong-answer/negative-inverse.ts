// Returns Bézout’s coefficient as it is.
// fails: negative
const mod = (x: bigint, p: bigint): bigint => ((x % p) + p) % p

export function inverse(x: bigint, p: bigint): bigint {
  let [remainder, next, factor, nextFactor] = [p, x, 0n, 1n]
  while (next !== 0n) {
    const quotient = remainder / next
    ;[remainder, next] = [next, remainder - quotient * next]
    ;[factor, nextFactor] = [nextFactor, factor - quotient * nextFactor]
  }
  return factor
}

export function solve(p: bigint, x: bigint, y: bigint, r: bigint, s: bigint): [bigint, bigint] {
  const a = mod((r - s) * inverse(mod(x - y, p), p), p)
  return [a, mod(r - a * x, p)]
}
