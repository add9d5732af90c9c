const P = 2n ** 61n - 1n

class Line {
  constructor(
    readonly a: bigint,
    readonly b: bigint,
  ) {}

  static draw(rng: Rng): Line {
    const both = rng.below(P * (P - 1n))
    return new Line(P - 1n - both / P, both % P)
  }

  at(x: bigint, size: number): number {
    return Number(((this.a * x + this.b) % P) % BigInt(size))
  }
}

export function build(keys: bigint[], mem: Mem, rng: Rng): void {
  const m = keys.length || 1
  let top: Line
  let groups: bigint[][]
  do {
    top = Line.draw(rng)
    groups = Array.from({ length: m }, () => [])
    for (const x of keys) groups[top.at(x, m)].push(x)
  } while (groups.reduce((sum, group) => sum + group.length ** 2, 0) > 2.5 * m)

  let end = mem.alloc(3 + 4 * m + 6 * keys.length) + 3 + 4 * m + 6 * keys.length
  const put = (address: number, words: (number | bigint)[]) =>
    words.forEach((word, i) => mem.write(address + i, BigInt(word)))
  put(0, [m, top.a, top.b])
  // All buckets try one function, and those that it fails try the next. Blocks fill the memory from its end.
  let waiting = [...groups.entries()]
  while (waiting.length) {
    const line = Line.draw(rng)
    waiting = waiting.filter(([i, group]) => {
      const size = group.length ** 2
      if (new Set(group.map((x) => line.at(x, size))).size < group.length) return true
      end -= size
      put(3 + 4 * i, [end, size, line.a, line.b])
      for (const x of group) mem.write(end + line.at(x, size), x)
      return false
    })
  }
}

export function contains(mem: Mem, x: bigint): boolean {
  const [m, a, b] = [0, 1, 2].map((i) => mem.read(i))
  const record = 3 + 4 * new Line(a, b).at(x, Number(m))
  const [offset, size, c, d] = [0, 1, 2, 3].map((i) => mem.read(record + i))
  return size > 0n && mem.read(Number(offset) + new Line(c, d).at(x, Number(size))) === x
}
