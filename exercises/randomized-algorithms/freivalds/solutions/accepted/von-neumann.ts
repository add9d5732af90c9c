// Each entry comes from a pair of tosses that differ.
export function verify(a: Matrix, b: Matrix, c: Matrix, rounds: number, rng: Rng): boolean {
  const toss = (): bigint => {
    const first = rng.coin()
    return first === rng.coin() ? toss() : BigInt(first)
  }
  const indexes = [...Array(a.n).keys()]
  const times = (matrix: Matrix, r: bigint[]) =>
    indexes.map((i) => r.reduce((sum, entry, j) => sum + matrix.get(i, j) * entry, 0n))
  for (let round = 0; round < rounds; round++) {
    const r = indexes.map(toss)
    if (times(a, times(b, r)).join() !== times(c, r).join()) return false
  }
  return true
}
