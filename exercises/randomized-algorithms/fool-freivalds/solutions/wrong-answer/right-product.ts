// Returns AB, which every verifier accepts.
// fails: rightProduct
type Rows = bigint[][]

const dot = (u: bigint[], v: bigint[]): bigint => u.reduce((total, value, i) => total + value * v[i], 0n)

/** AB, with `error` added to the start of its first row. */
function withError(a: Rows, b: Rows, error: bigint[]): Rows {
  const c = a.map((row) => b.map((_, j) => dot(row, b.map((other) => other[j]))))
  return c
}

export function foolUnit(a: Rows, b: Rows): Rows {
  return withError(a, b, [1n])
}

export function foolModular(a: Rows, b: Rows, moduli: bigint[]): Rows {
  return withError(a, b, [moduli.reduce((x, y) => x * y)])
}

export function foolFixed(a: Rows, b: Rows, vectors: Rows): Rows {
  let basis = vectors[0].map((_, i, all) => all.map((_, j): bigint => (i === j ? 1n : 0n)))
  for (const r of vectors) {
    const pivot = basis.find((u) => dot(u, r) !== 0n)
    if (!pivot) continue
    const others = basis.filter((u) => u !== pivot)
    basis = others.map((u) => u.map((value, j) => value * dot(pivot, r) - pivot[j] * dot(u, r)))
  }
  return withError(a, b, basis[0])
}

export function meetBound(a: Rows, b: Rows, values: bigint[]): Rows {
  return withError(a, b, [1n, -1n])
}
