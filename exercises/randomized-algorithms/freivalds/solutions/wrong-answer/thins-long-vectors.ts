// Sets only a third of the entries of a long vector. fails: acceptedWrong
export function verify(a: Matrix, b: Matrix, c: Matrix, rounds: number, rng: Rng): boolean {
  const indexes = [...Array(a.n).keys()]
  const times = (matrix: Matrix, r: bigint[]) =>
    indexes.map((i) => r.reduce((sum, entry, j) => sum + matrix.get(i, j) * entry, 0n))
  for (let round = 0; round < rounds; round++) {
    const r = indexes.map(() => BigInt(rng.below(a.n > 8 ? 3n : 2n) === 0n))
    if (times(a, times(b, r)).join() !== times(c, r).join()) return false
  }
  return true
}
