import { gcd, range } from 'pigeonhole/kit'

const OFFSETS = {
  linear: (i: number) => i,
  squares: (i: number) => i * i,
  quadratic: (i: number) => (i * (i + 1)) / 2,
  double: (i: number, step: number) => i * step,
}

/** The first m probes from `start`. Only double hashing uses the step. */
export function probeSlots(kind: keyof typeof OFFSETS, m: number, start: number, step = 1): number[] {
  return range(m).map((i) => (start + OFFSETS[kind](i, step)) % m)
}

export const areCoprime = (a: number, b: number): boolean => gcd(BigInt(a), BigInt(b)) === 1n

export const suitsScheme = ({ scheme, m }: { scheme: string; m: number }): boolean =>
  scheme !== 'quadratic' || (m & (m - 1)) === 0

export const POWER_OF_TWO = 'quadratic probing needs m to be a power of two'
