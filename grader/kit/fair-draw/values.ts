/** One number that a draw makes. It is to be uniform in [low, low + size), and independent of the others. */
export interface DrawnValue {
  /** As messages show it, such as `a` or `a[2]`. */
  name: string
  low: bigint
  size: bigint
}

/** The most that reducing 64 random bits to this range multiplies a value's chance by. That much always passes. */
export const excessOf = ({ size }: DrawnValue): number => 1 + Number(size) / 2 ** 64

export function productOf(factors: readonly bigint[]): bigint {
  if (factors.length <= 1) return factors[0] ?? 1n
  const middle = factors.length >> 1
  return productOf(factors.slice(0, middle)) * productOf(factors.slice(middle))
}
