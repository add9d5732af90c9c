import { gcd, range } from 'pigeonhole/kit'

/** 0, 1, …, n - 1. */
export const residues = (n: bigint): bigint[] => range(Number(n)).map(BigInt)

/** The pairs (r, s) below q that agree modulo m, those with r = s included. */
function congruentPairs(q: bigint, m: bigint): bigint {
  const [size, larger] = [q / m, q % m]
  return larger * (size + 1n) ** 2n + (m - larger) * size ** 2n
}

/**
 * How many (a, b) in [1, q) x [0, q) collide x and y under ((ax + b) mod q) mod m, for any q and any keys. With
 * g = gcd(x - y, q) and a = 0 allowed, the images (r, s) are the pairs that agree modulo g, each g times.
 */
export function collidingMembers(q: bigint, m: bigint, x: bigint, y: bigint): bigint {
  const g = gcd(x - y, q)
  return g * congruentPairs(q, (g * m) / gcd(g, m)) - q
}
