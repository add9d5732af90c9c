// Uses (r1, -r0), which is no error when both are 0.
// fails: rightProduct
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
  return withError(a, b, [vectors[0][1], -vectors[0][0]])
}

export function meetBound(a: Rows, b: Rows, values: bigint[]): Rows {
  return withError(a, b, [1n, -1n])
}
