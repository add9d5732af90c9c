// Multiplies from the left, skips zeros, takes its bits from one wide draw, and never returns early.
function rowSum(matrix: Matrix, weights: bigint[]): bigint[] {
  const sums = weights.map(() => 0n)
  weights.forEach((weight, i) => {
    if (weight !== 0n) sums.forEach((_, j) => (sums[j] += weight * matrix.get(i, j)))
  })
  return sums
}

export function verify(a: Matrix, b: Matrix, c: Matrix, rounds: number, rng: Rng): boolean {
  let agreed = true
  while (rounds-- > 0) {
    const bits = rng.below(1n << BigInt(a.n + 64))
    const r = Array.from({ length: a.n }, (_, i) => (bits >> BigInt(i + 64)) & 1n)
    const expected = rowSum(c, r)
    agreed = rowSum(b, rowSum(a, r)).every((value, j) => value === expected[j]) && agreed
  }
  return agreed
}
