// Calls h twice for each key.
// fails: tooManyCalls
export function collide(h: (key: bigint) => number, n: number, k: number, universe: bigint): bigint[] {
  const buckets: bigint[][] = Array.from({ length: n }, () => [])
  for (let key = 0n; ; key++) {
    const bucket = buckets[h(key)]
    buckets[h(key)].push(key)
    if (bucket.length === k) return bucket
  }
}
