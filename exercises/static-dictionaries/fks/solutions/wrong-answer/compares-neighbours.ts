// Looks for a collision only between keys that are next to each other.
// fails: collision
const P = 2n ** 61n - 1n

function hash(a: bigint, b: bigint, size: number, x: bigint): number {
  return Number(((a * x + b) % P) % BigInt(size))
}

function draw(rng: Rng): [bigint, bigint] {
  return [1n + rng.below(P - 1n), rng.below(P)]
}

function topLevel(keys: bigint[], m: number, rng: Rng): [bigint, bigint, bigint[][]] {
  for (;;) {
    const [a, b] = draw(rng)
    const buckets: bigint[][] = []
    for (let i = 0; i < m; i++) buckets.push([])
    for (const key of keys) buckets[hash(a, b, m, key)].push(key)
    let squares = 0
    for (const bucket of buckets) squares += bucket.length ** 2
    if (squares < 6 * m) return [a, b, buckets]
  }
}

function secondLevel(bucket: bigint[], size: number, rng: Rng): [bigint, bigint, number[]] {
  if (size === 1) return [1n, 0n, [0]]
  for (;;) {
    const [a, b] = draw(rng)
    const cells = bucket.map((key) => hash(a, b, size, key))
    if (cells.every((cell, i) => cell !== cells[i + 1])) return [a, b, cells]
  }
}

export function build(keys: bigint[], mem: Mem, rng: Rng): void {
  const m = Math.max(1, keys.length)
  const [a, b, buckets] = topLevel(keys, m, rng)
  mem.alloc(3 + 4 * m)
  mem.write(0, BigInt(m))
  mem.write(1, a)
  mem.write(2, b)
  buckets.forEach((bucket, i) => {
    const size = bucket.length ** 2
    mem.write(4 + 4 * i, BigInt(size))
    if (size === 0) return
    const [bucketA, bucketB, cells] = secondLevel(bucket, size, rng)
    const offset = mem.alloc(size)
    mem.write(3 + 4 * i, BigInt(offset))
    mem.write(5 + 4 * i, bucketA)
    mem.write(6 + 4 * i, bucketB)
    cells.forEach((cell, j) => mem.write(offset + cell, bucket[j]))
  })
}

export function contains(mem: Mem, x: bigint): boolean {
  const record = 3 + 4 * hash(mem.read(1), mem.read(2), Number(mem.read(0)), x)
  const size = Number(mem.read(record + 1))
  if (size === 0) return false
  const cell = hash(mem.read(record + 2), mem.read(record + 3), size, x)
  return mem.read(Number(mem.read(record)) + cell) === x
}
