// Reads its bits round and round one 64-bit word. fails: acceptedWrong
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
  for (let round = 0; round < rounds; round++) {
    const word = rng.below(2n**64n); const r = Array.from({ length: a.n }, (_, i) => (word >> BigInt(i % 64)) & 1n)
    const [left, right] = [times(a, times(b, r)), times(c, r)]
    if (left.some((value, i) => value !== right[i])) return false
  }
  return true
}
