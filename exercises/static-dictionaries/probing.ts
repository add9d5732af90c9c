const OFFSETS = {
  linear: (i: number) => i,
  squares: (i: number) => i * i,
  quadratic: (i: number) => (i * (i + 1)) / 2,
  double: (i: number, step: number) => i * step,
}

/** The first m probes from `start`, or those up to the first that `isLast`. Only double hashing uses the step. */
export function probeSlots(
  kind: keyof typeof OFFSETS,
  m: number,
  start: number,
  step = 1,
  isLast?: (slot: number) => boolean,
): number[] {
  const offset = OFFSETS[kind]
  const slots: number[] = []
  for (let i = 0; i < m; i++) {
    slots.push((start + offset(i, step)) % m)
    if (isLast?.(slots[i])) break
  }
  return slots
}

export const areCoprime = (a: number, b: number): boolean => (b === 0 ? Math.abs(a) === 1 : areCoprime(b, a % b))

export const suitsScheme = ({ scheme, m }: { scheme: string; m: number }): boolean =>
  scheme !== 'quadratic' || (m & (m - 1)) === 0

export const POWER_OF_TWO = 'quadratic probing needs m to be a power of two'
