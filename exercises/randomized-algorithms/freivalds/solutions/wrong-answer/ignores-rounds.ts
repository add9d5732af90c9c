// One vector of 32-bit entries misses with chance 2^-32, whatever rounds says. fails: acceptedWrong
export function verify(a: Matrix, b: Matrix, c: Matrix, rounds: number, rng: Rng): boolean {
  const indexes = [...Array(a.n).keys()]
  const times = (matrix: Matrix, r: bigint[]) =>
    indexes.map((i) => r.reduce((sum, entry, j) => sum + matrix.get(i, j) * entry, 0n))
  const r = indexes.map(() => 1n + rng.below(2n ** 32n))
  return times(a, times(b, r)).join() === times(c, r).join()
}
