import { Fraction, range } from 'pigeonhole/kit'
import { areCoprime } from '../probing'

export const missCost = (m: number, n: number): Fraction => (n === m ? Fraction.of(m) : Fraction.of(m + 1, m - n + 1))

export const hitCost = (m: number, n: number): Fraction => Fraction.sum(range(n).map((k) => missCost(m, k))).over(n)

export function boundsOf(m: number, n: number): { miss: number; hit: number } {
  const miss = m / (m - n)
  return { miss, hit: (m / n) * Math.log(miss) }
}

export function sequenceCount(scheme: string, m: number): bigint {
  if (scheme === 'uniform') return range(1, m + 1).reduce((total, i) => total * BigInt(i), 1n)
  return BigInt(scheme === 'double' ? m * range(1, m + 1).filter((step) => areCoprime(step, m)).length : m)
}
