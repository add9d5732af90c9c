// Builds polynomials by summing differences, and cuts the residues into intervals.
const keys = (u) => [...Array(u).keys()]

export function strong(u, p, k) {
  if (k === 0) return [keys(u).fill(0)]
  return strong(u, p, k - 1).flatMap((steps) =>
    keys(p).map((value) => steps.map((step) => [value, (value = (value + step) % p)][0])),
  )
}

export function weak(u, n) {
  const p = [3, 5, 7, 11, 13].find((prime) => prime >= u)
  return keys(p * p - p).map((i) => keys(u).map((x) => Math.floor(((((1 + (i % (p - 1))) * x + Math.floor(i / (p - 1))) % p) * n) / p)))
}

export function triplesOnly(u, n) {
  return keys(n).map((shift) => keys(u).map((x) => ((x >> 1) + shift) % n))
}
