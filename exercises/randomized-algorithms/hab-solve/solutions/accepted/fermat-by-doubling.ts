// Fermat’s little theorem, with products that never leave 64 bits, and Cramer’s rule.
function times(x: bigint, y: bigint, p: bigint): bigint {
  let total = 0n
  for (; y > 0n; y >>= 1n, x = (x + x) % p) if (y & 1n) total = (total + x) % p
  return total
}

function power(x: bigint, exponent: bigint, p: bigint): bigint {
  if (exponent === 0n) return 1n
  const half = power(times(x, x, p), exponent / 2n, p)
  return exponent % 2n ? times(half, x, p) : half
}

export const inverse = (x: bigint, p: bigint): bigint => power(x, p - 2n, p)

export function solve(p: bigint, x: bigint, y: bigint, r: bigint, s: bigint): [bigint, bigint] {
  const scale = inverse((x + p - y) % p, p)
  return [times((r + p - s) % p, scale, p), times((times(x, s, p) + p - times(y, r, p)) % p, scale, p)]
}
