// Tries every size, even of a million.
// fails: noSearch
export function constants(percent: number, low: number, high: number): [number, number] {
  const p = percent / 100
  let [c1, c2] = [Infinity, -Infinity]
  for (let m = low; m <= high; m++) {
    let k = 0
    for (let clear = 1; 1 - clear < p; k++) clear *= (m - k) / m
    c1 = Math.min(c1, k / Math.sqrt(m))
    c2 = Math.max(c2, (k - 1) / Math.sqrt(m))
  }
  return [c1 - 1e-6, c2 + 1e-6]
}
