// One vector with entries below 2^rounds does the work of all rounds.
function times(matrix: Matrix, vector: bigint[]): bigint[] {
  const result: bigint[] = []
  for (let i = 0; i < matrix.n; i++) {
    let total = 0n
    for (let j = 0; j < matrix.n; j++) total += matrix.get(i, j) * vector[j]
    result.push(total)
  }
  return result
}

export function verify(a: Matrix, b: Matrix, c: Matrix, rounds: number, rng: Rng): boolean {
  const r = Array.from({ length: a.n }, () => rng.below(2n ** BigInt(rounds)))
  return times(a, times(b, r)).join() === times(c, r).join()
}
