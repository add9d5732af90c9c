// Sets twelve random places of a long vector. fails: acceptedWrong
export function verify(a: Matrix, b: Matrix, c: Matrix, rounds: number, rng: Rng): boolean {
  const indexes = [...Array(a.n).keys()]
  const times = (matrix: Matrix, r: bigint[]) =>
    indexes.map((i) => r.reduce((sum, entry, j) => sum + matrix.get(i, j) * entry, 0n))
  for (let round = 0; round < rounds; round++) {
    const places = Array.from({ length: a.n > 12 ? 12 : 0 }, () => Number(rng.below(BigInt(a.n))))
    const r = indexes.map((j) => BigInt(a.n > 12 ? places.includes(j) : rng.coin()))
    if (times(a, times(b, r)).join() !== times(c, r).join()) return false
  }
  return true
}
