// Divides in floating point.
// fails: kit.wrongResult
export function partners(p: bigint, m: bigint, r: bigint): bigint {
  return r / m + (p - 1n - r) / m
}

export function collisions(p: bigint, m: bigint, x: bigint, y: bigint): bigint {
  const size = BigInt(Math.floor(Number(p) / Number(m)))
  const larger = p % m
  return larger * (size + 1n) * size + (m - larger) * size * (size - 1n)
}
