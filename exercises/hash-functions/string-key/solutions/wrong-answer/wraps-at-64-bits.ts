// Keeps the key in a machine word.
// fails: inexact
export function toKey(bytes: number[]): bigint {
  return bytes.reduceRight((key, byte) => BigInt.asUintN(64, key * 256n + BigInt(byte)), 0n)
}

export function hashBytes(a: bigint, b: bigint, p: bigint, m: number, bytes: number[]): number {
  const x = bytes.reduceRight((key, byte) => (key * 256n + BigInt(byte)) % p, 0n)
  return Number(((a * x + b) % p) % BigInt(m))
}

export function twin(bytes: number[], p: bigint): number[] | null {
  const key = toKey(bytes)
  let rest = key >= p ? key - p : key + p
  const result = bytes.map(() => {
    const byte = Number(rest % 256n)
    rest /= 256n
    return byte
  })
  return rest === 0n ? result : null
}
