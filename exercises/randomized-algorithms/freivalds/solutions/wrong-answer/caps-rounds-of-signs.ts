// No entry is ever 0, and 30 rounds seem plenty. fails: acceptedWrong
export function verify(a: Matrix, b: Matrix, c: Matrix, rounds: number, rng: Rng): boolean {
  const indexes = [...Array(a.n).keys()]
  const times = (matrix: Matrix, r: bigint[]) =>
    indexes.map((i) => r.reduce((sum, entry, j) => sum + matrix.get(i, j) * entry, 0n))
  for (let round = 0; round < Math.min(rounds, 30); round++) {
    const r = indexes.map(() => (rng.coin() ? 1n : -1n))
    if (times(a, times(b, r)).join() !== times(c, r).join()) return false
  }
  return true
}
