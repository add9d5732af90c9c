/** Large integers to and from little-endian two's complement, by way of hexadecimal, which takes linear time. */

export function integerToBytes(value: bigint): Buffer {
  // Never a byte more than the sign needs: QuickJS keeps a spare limb, and then compares by length.
  const digits = (value < 0n ? ~value : value).toString(16)
  const length = (digits.length + (digits[0] >= '8' ? 2 : 1)) >> 1
  if (value >= 0n) return Buffer.from(digits.padStart(2 * length, '0'), 'hex').reverse()
  return Buffer.from(BigInt.asUintN(8 * length, value).toString(16), 'hex').reverse()
}

export function integerFromBytes(bytes: Uint8Array): bigint {
  return BigInt.asIntN(8 * bytes.length, BigInt(`0x0${Buffer.from(bytes).reverse().toString('hex')}`))
}
