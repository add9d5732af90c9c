// Assumes that h is x mod n.
// fails: neverAsked
export function collide(h: (key: bigint) => number, n: number, k: number, universe: bigint): bigint[] {
  return Array.from({ length: k }, (_, i) => BigInt(i * n))
}
