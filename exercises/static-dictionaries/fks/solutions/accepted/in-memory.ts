// Tries x mod size first, holds to 2n, and finds collisions in the memory itself.
const P = 2n ** 61n - 1n

function hash(a: bigint, b: bigint, size: number, x: bigint): number {
  return Number(((a * x + b) % P) % BigInt(size))
}

const EMPTY = 2n ** 64n - 1n

function* functions(rng: Rng): Generator<[bigint, bigint]> {
  yield [1n, 0n]
  for (;;) yield [(rng.below(2n ** 128n) % (P - 1n)) + 1n, rng.below(2n ** 128n) % P]
}

export function build(keys: bigint[], mem: Mem, rng: Rng): void {
  const m = Math.max(keys.length, 1)
  mem.write(mem.alloc(3 + 4 * m), m)
  const head = new Int32Array(m)
  const next = new Int32Array(keys.length)
  const counts = new Int32Array(m)
  for (const [a, b] of functions(rng)) {
    head.fill(-1)
    counts.fill(0)
    let squares = 0
    keys.forEach((key, j) => {
      const i = hash(a, b, m, key)
      next[j] = head[i]
      head[i] = j
      squares += 2 * counts[i]++ + 1
    })
    mem.write(1, a)
    mem.write(2, b)
    if (squares <= 2 * m) break
  }
  counts.forEach((count, i) => {
    const size = count * count
    const offset = mem.alloc(size)
    for (const [a, b] of functions(rng)) {
      let j = head[i]
      for (; j >= 0 && mem.read(offset + hash(a, b, size, keys[j])) === EMPTY; j = next[j]) {
        mem.write(offset + hash(a, b, size, keys[j]), keys[j])
      }
      ;[offset, size, a, b].forEach((word, k) => mem.write(3 + 4 * i + k, word))
      if (j < 0) break
      for (let cell = 0; cell < size; cell++) mem.write(offset + cell, EMPTY)
    }
  })
}

export function contains(mem: Mem, x: bigint): boolean {
  const record = 3 + 4 * hash(mem.read(1), mem.read(2), Number(mem.read(0)), x)
  const size = Number(mem.read(record + 1))
  if (size === 0) return false
  const cell = hash(mem.read(record + 2), mem.read(record + 3), size, x)
  return mem.read(Number(mem.read(record)) + cell) === x
}
