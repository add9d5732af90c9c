// Evaluates each row as a polynomial at one random point.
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
  const x = rng.below(BigInt(a.n) << BigInt(rounds))
  const powers = [1n]
  while (powers.length < a.n) powers.push(powers[powers.length - 1] * x)
  const right = times(c, powers)
  return times(a, times(b, powers)).every((value, i) => value === right[i])
}
