// Reads each entry once, but still computes AB.
// fails: kit.growsTooFast
export function verify(a: Matrix, b: Matrix, c: Matrix, _rounds: number, rng: Rng): boolean {
  rng.coin()
  const indexes = Array.from({ length: a.n }, (_, i) => i)
  const [left, right] = [a, b].map((matrix) => indexes.map((i) => indexes.map((j) => matrix.get(i, j))))
  for (const i of indexes) {
    for (const j of indexes) {
      let total = 0n
      for (let k = 0; k < a.n; k++) total += left[i][k] * right[k][j]
      if (total !== c.get(i, j)) return false
    }
  }
  return true
}
