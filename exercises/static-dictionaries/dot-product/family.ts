import { gcd, range } from 'pigeonhole/kit'

export const sizeOf = (m: number, r: number): bigint => BigInt(m) ** BigInt(r)

export const digitsOf = (x: bigint, m: number, r: number): number[] =>
  range(r).map((i) => Number((x / sizeOf(m, i)) % BigInt(m)))

export const fromDigits = (digits: number[], m: number): bigint =>
  digits.reduceRight((x, digit) => x * BigInt(m) + BigInt(digit), 0n)

export function dotHash(a: number[], m: number, x: bigint): number {
  const total = digitsOf(x, m, a.length).reduce((sum, digit, i) => sum + BigInt(digit) * BigInt(a[i]), 0n)
  return Number(total % BigInt(m))
}

/** h(x) − h(y) takes each multiple of g = gcd(m, all differences of digits) equally often, and there are m/g of them. */
export function collidingVectors(m: number, r: number, x: bigint, y: bigint): bigint {
  const others = digitsOf(y, m, r)
  const shared = digitsOf(x, m, r).reduce((g, digit, i) => gcd(g, BigInt(digit - others[i])), BigInt(m))
  return sizeOf(m, r - 1) * shared
}
