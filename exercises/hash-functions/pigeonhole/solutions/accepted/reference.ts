export function collide(h: (key: bigint) => number, n: number, k: number, universe: bigint): bigint[] {
  const buckets: bigint[][] = Array.from({ length: n }, () => [])
  for (let key = 0n; ; key++) {
    const bucket = buckets[h(key)]
    bucket.push(key)
    if (bucket.length === k) return bucket
  }
}
