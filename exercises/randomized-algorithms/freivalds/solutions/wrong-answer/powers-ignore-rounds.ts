// The powers of one 32-bit number, whatever rounds says. fails: acceptedWrong
export function verify(a: Matrix, b: Matrix, c: Matrix, rounds: number, rng: Rng): boolean {
  const indexes = [...Array(a.n).keys()]
  const times = (matrix: Matrix, r: bigint[]) =>
    indexes.map((i) => r.reduce((sum, entry, j) => sum + matrix.get(i, j) * entry, 0n))
  const x = 2n + rng.below(2n ** 32n)
  const r = indexes.map((j) => x ** BigInt(j))
  return times(a, times(b, r)).join() === times(c, r).join()
}
