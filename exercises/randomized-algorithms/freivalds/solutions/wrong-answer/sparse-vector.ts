// Sets three random entries of the vector, however long it is. fails: acceptedWrong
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
    const r = Array<bigint>(a.n).fill(0n)
    for (let i = 1n; i <= 4n; i *= 2n) r[Number(rng.below(BigInt(a.n)))] += i * (1n + rng.below(1000n))
    const [left, right] = [times(a, times(b, r)), times(c, r)]
    if (left.some((value, i) => value !== right[i])) return false
  }
  return true
}
