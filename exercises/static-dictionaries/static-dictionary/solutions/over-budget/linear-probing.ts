// Is quick on average, and never looks at its longest search.
// fails: crowded
const P = 2n ** 61n - 1n
const EMPTY = 2n ** 64n - 1n

function find(mem: Mem, x: bigint): [address: number, word: bigint] {
  const [size, a] = [mem.read(0), mem.read(1)]
  for (let cell = ((a * x) % P) % size; ; cell = (cell + 1n) % size) {
    const word = mem.read(2 + Number(cell))
    if (word === x || word === EMPTY) return [2 + Number(cell), word]
  }
}

export function build(keys: bigint[], mem: Mem, rng: Rng): void {
  const size = 16 * keys.length + 1
  mem.alloc(2 + size)
  mem.write(0, size)
  mem.write(1, 1n + rng.below(P - 1n))
  for (const key of keys) mem.write(find(mem, key)[0], key)
}

export function contains(mem: Mem, x: bigint): boolean {
  return find(mem, x)[1] === x
}
