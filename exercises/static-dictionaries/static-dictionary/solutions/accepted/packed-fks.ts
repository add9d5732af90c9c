// FKS with each bucket's offset, size and seed packed into one word, and a top level held to 2n + 13 cells.
const P = 2n ** 61n - 1n

const hash = (a: bigint, size: number, x: bigint): number => Number(((a * x) % P) % BigInt(size))

export function build(keys: bigint[], mem: Mem, rng: Rng): void {
  const m = keys.length || 1
  const a = 1n + rng.below(P - 1n)
  const buckets = Map.groupBy(keys, (key) => hash(a, m, key))
  const cellCount = [...buckets.values()].reduce((total, bucket) => total + bucket.length ** 2, 0)
  if (cellCount > 2 * keys.length + 13) return build(keys, mem, rng)
  mem.alloc(2 + m)
  mem.write(0, m)
  mem.write(1, a)
  for (const [index, bucket] of buckets) {
    const size = bucket.length ** 2
    let seed = 0n
    const cellOf = (key: bigint): number => hash(a * seed, size, key)
    while (size > 1 && new Set(bucket.map(cellOf)).size < bucket.length) seed = rng.below(2n ** 31n)
    const offset = mem.alloc(size)
    mem.write(2 + index, (seed << 32n) | BigInt(offset * 65536 + size))
    for (const key of bucket) mem.write(offset + cellOf(key), key)
  }
}

export function contains(mem: Mem, x: bigint): boolean {
  const a = mem.read(1)
  const record = mem.read(2 + hash(a, Number(mem.read(0)), x))
  if (record >> 63n) return false
  const [offset, size] = [Number((record >> 16n) & 65535n), Number(record & 65535n)]
  return mem.read(offset + hash(a * (record >> 32n), size, x)) === x
}
