// Appends a zero byte, which changes the length.
// fails: otherLength
export function toKey(bytes: number[]): bigint {
  return bytes.reduceRight((key, byte) => key * 256n + BigInt(byte), 0n)
}

export function hashBytes(a: bigint, b: bigint, p: bigint, m: number, bytes: number[]): number {
  const x = bytes.reduceRight((key, byte) => (key * 256n + BigInt(byte)) % p, 0n)
  return Number(((a * x + b) % p) % BigInt(m))
}

export function twin(bytes: number[], p: bigint): number[] | null {
  return [...bytes, 0]
}
