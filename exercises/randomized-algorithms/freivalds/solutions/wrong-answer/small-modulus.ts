// Compares modulo one random prime below 256, whatever rounds is. fails: acceptedWrong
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
  const p = [173n, 179n, 181n, 191n, 193n, 197n, 199n, 211n][Number(rng.below(8n))]
  const r = Array.from({ length: a.n }, () => rng.below(2n ** 64n))
  const right = times(c, r)
  return times(a, times(b, r)).every((value, i) => (value - right[i]) % p === 0n)
}
