import { Fraction, product, range, z, type Random } from 'pigeonhole/kit'

export type Rows = bigint[][]

/** One of a verifier's equally likely choices. It accepts when D·r is zero, modulo `modulus` if there is one, for each r. */
export interface Trial {
  vectors: Rows
  modulus?: bigint
}

const square = z
  .array(z.array(z.bigint().min(-99n).max(99n)))
  .min(2)
  .max(5)
export const factors = z
  .object({ a: square, b: square })
  .refine(
    ({ a, b }) => [b, ...a, ...b].every(({ length }) => length === a.length),
    'a and b must be square, of one size',
  )
export type Factors = z.output<typeof factors>

export const randomVector = (random: Random, n: number): bigint[] => range(n).map(() => random.bigint(-9n, 9n))

export function randomFactors(random: Random, n: number): Factors {
  const [a, b] = range(2).map(() => range(n).map(() => randomVector(random, n)))
  return { a, b }
}

const dot = (u: bigint[], v: bigint[]): bigint => u.reduce((total, value, i) => total + value * v[i], 0n)
const allVectors = (n: number, values: bigint[]): Rows => product(...range(n).map(() => values))

/** D = AB - C. */
export function errorOf({ a, b }: Factors, c: Rows): Rows {
  const columns = b.map((_, j) => b.map((row) => row[j]))
  return a.map((row, i) => columns.map((column, j) => dot(row, column) - c[i][j]))
}

export const unitTrials = (n: number): Trial[] =>
  range(n).map((j) => ({ vectors: [range(n).map((i) => (i === j ? 1n : 0n))] }))

export const modularTrials = (n: number, moduli: bigint[]): Trial[] =>
  product(moduli, allVectors(n, [0n, 1n])).map(([modulus, r]) => ({ vectors: [r], modulus }))

export const honestTrials = (n: number, values: bigint[]): Trial[] =>
  allVectors(n, values).map((r) => ({ vectors: [r] }))

/** The chance that the verifier accepts, and the first vector that makes it refuse. */
export function acceptance(d: Rows, trials: Trial[]): { chance: Fraction; witness?: bigint[]; modulus?: bigint } {
  const refusals = trials.flatMap(({ vectors, modulus }) => {
    const witness = vectors.find((r) => d.some((row) => (modulus ? dot(row, r) % modulus : dot(row, r)) !== 0n))
    return witness ? [{ witness, modulus }] : []
  })
  return { chance: Fraction.of(trials.length - refusals.length, trials.length), ...refusals[0] }
}
