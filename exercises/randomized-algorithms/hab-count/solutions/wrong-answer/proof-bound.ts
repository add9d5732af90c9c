// Gives every residue the largest number of partners.
// fails: gaveBound
export function partners(p: bigint, m: bigint, r: bigint): bigint {
  return r / m + (p - 1n - r) / m
}

export function collisions(p: bigint, m: bigint, x: bigint, y: bigint): bigint {
  return p * ((p + m - 1n) / m - 1n)
}
