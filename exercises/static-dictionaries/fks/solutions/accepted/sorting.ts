// Sorts by bucket, holds to 3n, and lays the blocks out backwards in one allocation.
const P = 2n ** 61n - 1n

function hash(a: bigint, b: bigint, size: number, x: bigint): number {
  return Number(((a * x + b) % P) % BigInt(size))
}

export function build(keys: bigint[], mem: Mem, rng: Rng): void {
  const m = keys.length || 1
  let a: bigint, b: bigint
  let runs: Map<number, bigint[]>
  do {
    ;[a, b] = [rng.below(P - 1n) + 1n, rng.below(P)]
    const sorted = [...keys].sort((x, y) => hash(a, b, m, y) - hash(a, b, m, x))
    runs = Map.groupBy(sorted, (key) => hash(a, b, m, key))
  } while ([...runs.values()].reduce((total, run) => total + run.length ** 2, 0) >= 3 * m)

  let next = 3 + 4 * m
  mem.alloc(next + 6 * keys.length)
  ;[m, a, b].forEach((word, address) => mem.write(address, word))
  for (let i = 0; i < m; i++) mem.write(4 + 4 * i, 0)
  for (const [i, run] of runs) {
    const size = run.length ** 2
    let cells: number[]
    do {
      ;[a, b] = [rng.below(P - 1n) + 1n, rng.below(P)]
      cells = run.map((key) => hash(a, b, size, key))
    } while (cells.some((cell, j) => cells.indexOf(cell) < j))
    ;[next, size, a, b].forEach((word, j) => mem.write(3 + 4 * i + j, word))
    run.forEach((key, j) => mem.write(next + cells[j], key))
    next += size
  }
}

export function contains(mem: Mem, x: bigint): boolean {
  const record = 3 + 4 * hash(mem.read(1), mem.read(2), Number(mem.read(0)), x)
  const size = Number(mem.read(record + 1))
  if (size === 0) return false
  const cell = hash(mem.read(record + 2), mem.read(record + 3), size, x)
  return mem.read(Number(mem.read(record)) + cell) === x
}
