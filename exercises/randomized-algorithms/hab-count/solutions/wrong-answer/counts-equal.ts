// Counts the pairs with r = s.
// fails: countsEqual
export function partners(p: bigint, m: bigint, r: bigint): bigint {
  return r / m + (p - 1n - r) / m
}

export function collisions(p: bigint, m: bigint, x: bigint, y: bigint): bigint {
  const size = p / m
  const larger = p % m
  return larger * (size + 1n) ** 2n + (m - larger) * size ** 2n
}
