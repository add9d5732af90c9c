// A generalised cross product, of the vectors and enough others to make n - 1 independent ones.
type Rows = bigint[][]

const dot = (u: bigint[], v: bigint[]): bigint => u.reduce((total, value, i) => total + value * v[i], 0n)

/** AB, with `error` added to the start of its first row. */
function withError(a: Rows, b: Rows, error: bigint[]): Rows {
  const c = a.map((row) => b.map((_, j) => dot(row, b.map((other) => other[j]))))
  error.forEach((value, j) => (c[0][j] += value))
  return c
}

export function foolUnit(a: Rows, b: Rows): Rows {
  return withError(a, b, [1n])
}

export function foolModular(a: Rows, b: Rows, moduli: bigint[]): Rows {
  return withError(a, b, [moduli.reduce((x, y) => x * y)])
}

export function foolFixed(a: Rows, b: Rows, vectors: Rows): Rows {
  const without = <T>(items: T[], index: number): T[] => items.filter((_, i) => i !== index)
  const cross = (rows: Rows): bigint[] =>
    rows.length === 0
      ? [1n]
      : rows[0].map((_, j) => (j % 2 ? -1n : 1n) * determinant(rows.map((row) => without(row, j))))
  const determinant = (rows: Rows): bigint => dot(rows[0], cross(rows.slice(1)))
  const kept: Rows = []
  for (const r of [...vectors, ...a.map((row, i) => row.map((_, j) => BigInt(i === j)))]) {
    const rows = [...kept, r]
    if (rows.length < a.length && determinant(rows.map((u) => rows.map((v) => dot(u, v)))) !== 0n) kept.push(r)
  }
  return withError(a, b, cross(kept))
}

export function meetBound(a: Rows, b: Rows, values: bigint[]): Rows {
  return withError(a, b, [1n, -1n])
}
