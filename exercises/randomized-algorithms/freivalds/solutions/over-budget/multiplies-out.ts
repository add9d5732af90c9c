// Computes AB.
// fails: kit.tooManyCalls
export function verify(a: Matrix, b: Matrix, c: Matrix, _rounds: number, _rng: Rng): boolean {
  const indexes = Array.from({ length: a.n }, (_, i) => i)
  const entry = (i: number, j: number): bigint => indexes.reduce((total, k) => total + a.get(i, k) * b.get(k, j), 0n)
  return indexes.every((i) => indexes.every((j) => entry(i, j) === c.get(i, j)))
}
