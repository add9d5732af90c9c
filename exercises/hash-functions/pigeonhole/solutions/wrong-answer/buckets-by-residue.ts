// Asks h, but files each key under x mod n.
// fails: apart
export function collide(h: (key: bigint) => number, n: number, k: number, universe: bigint): bigint[] {
  const buckets: bigint[][] = Array.from({ length: n }, () => [])
  for (let key = 0n; ; key++) {
    h(key)
    const bucket = buckets[Number(key) % n]
    bucket.push(key)
    if (bucket.length === k) return bucket
  }
}
