export function inverse(x: bigint, p: bigint): bigint {
  // If y inverts p modulo x, then 1 - py is a multiple of x.
  return x === 1n ? 1n : p - (inverse(p % x, x) * p - 1n) / x
}

export function solve(p: bigint, x: bigint, y: bigint, r: bigint, s: bigint): [bigint, bigint] {
  if (x < y) return solve(p, y, x, s, r)
  const over = (value: bigint) => (((value * inverse(x - y, p)) % p) + p) % p
  return [over(r - s), over(s * x - r * y)]
}
