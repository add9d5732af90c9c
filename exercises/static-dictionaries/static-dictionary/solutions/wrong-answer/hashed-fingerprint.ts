// Stores a 40-bit hash of a key in its place.
// fails: fingerprints
const Q = 2n ** 64n - 59n

function hash(multiplier: bigint, size: number, x: bigint): number {
  return Number(((multiplier * (x + 1n)) % Q) % BigInt(size))
}

const fingerprint = (x: bigint): bigint => ((x + 12345n) ** 3n % Q) % 2n ** 40n

function spread(keys: bigint[], m: number, rng: Rng): [bigint, bigint[][]] {
  for (;;) {
    const multiplier = rng.below(Q)
    const buckets = Array.from({ length: m }, (): bigint[] => [])
    for (const key of keys) buckets[hash(multiplier, m, key)].push(key)
    if (buckets.reduce((total, bucket) => total + bucket.length ** 2, 0) < 3 * m) return [multiplier, buckets]
  }
}

export function build(keys: bigint[], mem: Mem, rng: Rng): void {
  const m = Math.max(1, keys.length)
  const [top, buckets] = spread(keys, m, rng)
  mem.alloc(2 + 3 * m)
  mem.write(0, BigInt(m))
  mem.write(1, top)
  const taken = new Set<number>()
  for (const [index, bucket] of [...buckets.entries()].sort((x, y) => y[1].length - x[1].length)) {
    let multiplier: bigint
    let cells: number[]
    do {
      multiplier = rng.below(Q)
      cells = bucket.map((key) => hash(multiplier, 2 * m, key))
    } while (cells.some((cell, i) => taken.has(cell) || cells.indexOf(cell) !== i))
    mem.write(2 + index, multiplier)
    cells.forEach((cell, i) => {
      taken.add(cell)
      mem.write(2 + m + cell, fingerprint(bucket[i]))
    })
  }
}

export function contains(mem: Mem, x: bigint): boolean {
  const m = Number(mem.read(0))
  const multiplier = mem.read(2 + hash(mem.read(1), m, x))
  return mem.read(2 + m + hash(multiplier, 2 * m, x)) === fingerprint(x)
}
