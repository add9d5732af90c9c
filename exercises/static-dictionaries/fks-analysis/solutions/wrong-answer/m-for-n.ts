// Takes the limit for c times m.
// fails: wrongValue
function squares(row: number[], m: number): number {
  const sizes = new Array<number>(m).fill(0)
  for (const bucket of row) sizes[bucket]++
  return sizes.reduce((total, size) => total + size * size, 0)
}

export function meanSquares(family: number[][], m: number): [number, number] {
  return [family.reduce((total, row) => total + squares(row, m), 0), family.length]
}

export function promisedMean(n: number, m: number): [number, number] {
  return [n * m + n * (n - 1), m]
}

export function markovBound(family: number[][], m: number, c: number): [number, number] {
  const [total, count] = meanSquares(family, m)
  return [total, count * c * m]
}

export function retryChance(family: number[][], m: number, c: number): [number, number] {
  return [family.filter((row) => squares(row, m) >= c * row.length).length, family.length]
}
