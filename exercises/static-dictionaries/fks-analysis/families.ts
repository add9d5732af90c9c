import { Fraction, product, range, sum, type Random } from 'pigeonhole/kit'

/** `family[f][k]` is the bucket, below m, of key k under function f. */
export interface Tabulated {
  family: number[][]
  m: number
}

export const sizesOf = (row: number[], m: number): number[] =>
  range(m).map((i) => row.filter((bucket) => bucket === i).length)

export const squaresOf = (row: number[], m: number): number => sum(sizesOf(row, m).map((size) => size * size))

export const meanOf = ({ family, m }: Tabulated): Fraction =>
  Fraction.of(sum(family.map((row) => squaresOf(row, m))), family.length)

export const promisedOf = (n: number, m: number): Fraction => Fraction.of(BigInt(n) * BigInt(n - 1), m).plus(n)

export const chanceOfAtLeast = ({ family, m }: Tabulated, limit: number): Fraction =>
  Fraction.of(family.filter((row) => squaresOf(row, m) >= limit).length, family.length)

function affineFamily(p: number, m: number, keys: number[]): Tabulated {
  return { family: product(range(1, p), range(p)).map(([a, b]) => keys.map((x) => ((a * x + b) % p) % m)), m }
}

export function* families(random: Random): Generator<Tabulated> {
  for (const [n, m] of product([1, 2, 3], [1, 2, 3])) yield { family: product(...range(n).map(() => range(m))), m }
  // A function that is listed twice counts twice.
  yield {
    family: [
      [0, 0],
      [0, 0],
      [0, 1],
    ],
    m: 2,
  }
  for (const i of range(12)) {
    const [n, m] = [random.int(2, 12), random.int(2, 12)]
    const row = (used: number): number[] => range(n).map(() => m - random.int(1, used))
    yield { family: range(1 + (i % 7)).map(() => row(random.int(1, m))), m }
  }
  yield affineFamily(5, 4, [0, 1, 2, 4])
  yield { family: range(50).map((f) => range(5).map((k) => ((f * f + 1) * k * k) % (1 + (f % 11)))), m: 11 }
  // S = 2n, 3n and 4n exactly, with more keys than buckets and with fewer.
  for (const m of [4, 12]) yield { family: [2, 3, 4].map((size) => range(12).map((k) => Math.floor(k / size) % m)), m }
  yield { family: [range(12), range(12).map(() => 11), range(12).map((k) => 10 + (k % 2))], m: 12 }
}
