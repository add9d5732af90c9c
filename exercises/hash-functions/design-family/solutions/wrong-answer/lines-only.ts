// Uses lines, whatever k is.
// fails: notStrong
const upTo = (n: number): number[] => Array.from({ length: n }, (_, i) => i)

export function strong(u: number, p: number, k: number): number[][] {
  return upTo(p ** k).map((code) => {
    const coefficients = upTo(k).map((i) => Math.floor(code / p ** i) % p)
    return upTo(u).map((x) => coefficients.reduce((value, c) => (c * x + value) % p))
  })
}

export function weak(u: number, n: number): number[][] {
  const p = 13
  const rows: number[][] = []
  for (let a = 1; a < p; a++) {
    for (let b = 0; b < p; b++) rows.push(upTo(u).map((x) => ((a * x + b) % p) % n))
  }
  return rows
}

export function triplesOnly(u: number, n: number): number[][] {
  return [upTo(u).map((x) => Math.floor(x / 2))]
}
