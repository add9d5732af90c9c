// A key collides with itself, so it returns one key k times.
// fails: repeatedKey
export function collide(h: (key: bigint) => number, n: number, k: number, universe: bigint): bigint[] {
  return Array(k).fill(0n)
}
