// Goes from the first byte with a running power, and prefers the least twin.
export function toKey(bytes: number[]): bigint {
  let key = 0n
  bytes.forEach((byte, i) => (key |= BigInt(byte) << BigInt(8 * i)))
  return key
}

export function hashBytes(a: bigint, b: bigint, p: bigint, m: number, bytes: number[]): bigint {
  let [total, power] = [b, a]
  for (const byte of bytes) {
    total += power * BigInt(byte)
    power = (power << 8n) % p
  }
  return (total % p) % BigInt(m)
}

export function twin(bytes: number[], p: bigint): bigint[] | null {
  const key = toKey(bytes)
  const other = key % p === key ? key + p : key % p
  return other >> BigInt(8 * bytes.length) ? null : bytes.map((_, i) => (other >> BigInt(8 * i)) & 255n)
}
