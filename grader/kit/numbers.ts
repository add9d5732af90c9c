import { exert, exertProduct, isLong, wordsOf } from './effort'

/** The Mersenne prime 2^61 - 1. */
export const P61 = 2n ** 61n - 1n

/** [0, end), or [start, end). */
export function range(start: number, end?: number): number[] {
  const [from, to] = end === undefined ? [0, start] : [start, end]
  const result: number[] = []
  for (let i = from; i < to; i++) result.push(i)
  return result
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0)
}

export function allDistinct(values: readonly (bigint | number | string)[]): boolean {
  return new Set(values).size === values.length
}

/** Every way to take one item from each list, the last list changing fastest. */
export function product<T extends unknown[]>(...lists: { [I in keyof T]: readonly T[I][] }): T[] {
  let rows: unknown[][] = [[]]
  for (const list of lists) {
    const longer: unknown[][] = []
    for (const row of rows) for (const item of list) longer.push([...row, item])
    rows = longer
  }
  return rows as T[]
}

/** In [0, m), also for a negative x. */
export function mod(x: bigint, m: bigint): bigint {
  const remainder = x % m
  return remainder < 0n ? remainder + m : remainder
}

export function gcd(a: bigint, b: bigint): bigint {
  exertProduct(a, b)
  const words = isLong(a) && isLong(b) ? Math.min(wordsOf(a), wordsOf(b)) : 0
  // V8 takes longer for each word of a longer division.
  const effortOfStep = words * Math.min(8, 1 + words / 200)
  while (b !== 0n) {
    if (effortOfStep > 0) exert(effortOfStep)
    const remainder = a % b
    a = b
    b = remainder
  }
  return a < 0n ? -a : a
}

function exertPower(exponent: bigint, m: bigint): void {
  if (!isLong(exponent) && !isLong(m)) return
  exert(64 * wordsOf(exponent) * (wordsOf(exponent) + 2 * wordsOf(m) ** 2))
}

export function modPow(base: bigint, exponent: bigint, m: bigint): bigint {
  exertPower(exponent, m)
  let result = 1n % m
  for (let square = mod(base, m); exponent > 0n; exponent >>= 1n, square = (square * square) % m) {
    if (exponent & 1n) result = (result * square) % m
  }
  return result
}

/** The inverse of a non-zero x modulo a prime. */
export function modInverse(x: bigint, prime: bigint): bigint {
  return modPow(x, prime - 2n, prime)
}

const WITNESSES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n, 41n]

/** Miller-Rabin with the first thirteen primes, which is exact below 3.3e24. */
export function isPrime(n: bigint): boolean {
  if (n < 2n) return false
  for (const witness of WITNESSES) if (n % witness === 0n) return n === witness
  if (n < 43n * 43n) return true
  exertPower(n, n)
  let odd = n - 1n
  while (odd % 2n === 0n) odd /= 2n
  // The least composites that pass the first four and the first nine.
  const needed = n < 3_215_031_751n ? 4 : n < 3_825_123_056_546_413_051n ? 9 : WITNESSES.length
  return WITNESSES.slice(0, needed).every((witness) => {
    let x = modPow(witness, odd, n)
    if (x === 1n) return true
    for (let exponent = odd; exponent < n - 1n; exponent *= 2n, x = (x * x) % n) if (x === n - 1n) return true
    return false
  })
}

/** The least prime that is at least n. */
export function nextPrime(n: bigint): bigint {
  while (!isPrime(n)) n++
  return n
}
