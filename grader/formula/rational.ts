/** Unlike the kit's `Fraction`, this charges no checker's effort and can be rounded. `bottom` is positive. */
export interface Rational {
  readonly top: bigint
  readonly bottom: bigint
}

/** A gcd of two longer numbers costs more than it saves. */
const LONGEST_REDUCED = 1n << 128n

export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value)

export function bitLength(value: bigint): number {
  const size = magnitude(value)
  if (size <= 0xffffffffn) return 32 - Math.clz32(Number(size))
  const digits = size.toString(16)
  return 4 * (digits.length - 1) + 32 - Math.clz32(parseInt(digits[0], 16))
}

export const whole = (value: bigint | number): Rational => ({ top: BigInt(value), bottom: 1n })

/** A whole number always gets the denominator 1. Other fractions reach lowest terms if one part is short. */
export function reduce(value: Rational): Rational {
  const { top, bottom } = value
  if (bottom === 1n) return value
  let [larger, smaller] = [bottom, magnitude(top) % bottom]
  if (smaller > LONGEST_REDUCED) return value
  while (smaller > 0n) [larger, smaller] = [smaller, larger % smaller]
  return { top: top / larger, bottom: bottom / larger }
}

export const negative = (value: Rational): Rational => ({ top: -value.top, bottom: value.bottom })

export function inverse({ top, bottom }: Rational): Rational {
  return top < 0n ? { top: -bottom, bottom: -top } : { top: bottom, bottom: top }
}

export function sum(a: Rational, b: Rational): Rational {
  if (a.bottom === b.bottom) return { top: a.top + b.top, bottom: a.bottom }
  return { top: a.top * b.bottom + b.top * a.bottom, bottom: a.bottom * b.bottom }
}

export const difference = (a: Rational, b: Rational): Rational => sum(a, negative(b))
export const product = (a: Rational, b: Rational): Rational => ({ top: a.top * b.top, bottom: a.bottom * b.bottom })
export const signOf = (value: Rational): number => (value.top < 0n ? -1 : value.top > 0n ? 1 : 0)
export const order = (a: Rational, b: Rational): number => signOf(difference(a, b))

export function floorOf({ top, bottom }: Rational): bigint {
  return top < 0n ? -((bottom - 1n - top) / bottom) : top / bottom
}

export const ceilingOf = (value: Rational): bigint => -floorOf(negative(value))

/** The bits of the longer part. */
export const lengthOf = (value: Rational): number => Math.max(bitLength(value.top), bitLength(value.bottom))

/** The binary logarithm of the absolute value, to within 1. */
export const scaleOf = (value: Rational): number => bitLength(value.top) - bitLength(value.bottom)

/** The nearest number at or below the value that has about `bits` significant bits. */
export function roundDown(value: Rational, bits: number): Rational {
  const shift = BigInt(bits - scaleOf(value))
  if (shift >= 0n) return { top: floorOf({ top: value.top << shift, bottom: value.bottom }), bottom: 1n << shift }
  return whole(floorOf({ top: value.top, bottom: value.bottom << -shift }) << -shift)
}

export const roundUp = (value: Rational, bits: number): Rational => negative(roundDown(negative(value), bits))

/** Reads `12`, `-0.5` or `1.5e-3`. The caller bounds the exponent. */
export function fromDecimal(text: string): Rational {
  const [digits, exponent = '0'] = text.split('e')
  const [before, after = ''] = digits.split('.')
  const shift = BigInt(Number(exponent) - after.length)
  const top = BigInt(before + after)
  return shift >= 0n ? whole(top * 10n ** shift) : reduce({ top, bottom: 10n ** -shift })
}

export const fractionText = ({ top, bottom }: Rational): string => (bottom === 1n ? `${top}` : `${top}/${bottom}`)

/** Ten significant digits, as `1.414213562…` or `1.5…e-40`. An ellipsis stands unless they are known to be all. */
export function decimalText(value: Rational, isExact: boolean): string {
  if (value.top === 0n) return '0'
  const shift = 14 - Math.floor(scaleOf(value) * 0.30103)
  const scaled = product(value, fromDecimal(`1e${shift}`))
  const digits = `${magnitude(scaled.top) / scaled.bottom}`
  const isComplete = isExact && scaled.top % scaled.bottom === 0n && /^0*$/.test(digits.slice(10))
  const rounded = `${(BigInt(digits.slice(0, 11)) + 5n) / 10n}`
  const exponent = digits.length - 1 - shift + (rounded.length - 10)
  const isPlain = exponent >= -5 && exponent < 9
  const shown = Number(`${rounded[0]}.${rounded.slice(1)}e${isPlain ? exponent : 0}`)
  return `${value.top < 0n ? '-' : ''}${shown}${isComplete ? '' : '…'}${isPlain ? '' : `e${exponent}`}`
}
