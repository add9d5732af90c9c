// One row vector from the left, with entries from a set of 2^rounds values, does the work of all the rounds.
export function verify(a: Matrix, b: Matrix, c: Matrix, rounds: number, rng: Rng): boolean {
  const indexes = [...Array(a.n).keys()]
  const times = (row: bigint[], matrix: Matrix) =>
    indexes.map((j) => row.reduce((sum, entry, i) => sum + entry * matrix.get(i, j), 0n))
  const r = indexes.map(() => rng.below(1n << BigInt(rounds)) + 1n)
  return times(times(r, a), b).join() === times(r, c).join()
}
