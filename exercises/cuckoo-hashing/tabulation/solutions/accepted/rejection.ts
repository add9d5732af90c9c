// Draws from too wide a range and rejects, fills backwards, and searches for the keys.
export function fill(mem: Mem, rng: Rng): void {
  const start = mem.alloc(4 * 256)
  for (let left = 1024; left > 0; ) {
    const word = rng.below(5_000_000_000n)
    if (word < 1n << 32n) mem.write(start + --left, word)
  }
}

const bytes = (x: number): number[] => [0, 1, 2, 3].map((i) => Math.floor(x / 256 ** i) % 256)

export function hash(mem: Mem, x: number): bigint {
  return bytes(x).reduce((total, byte, i) => total ^ mem.read(256 * i + byte), 0n)
}

export function dependentKeys(x: number, y: number): [number, number] {
  for (let i = 0; ; i++) {
    const change = (bytes(x)[i] ^ bytes(y)[i] || 77) * 256 ** i
    const [z, w] = [(x ^ change) >>> 0, (y ^ change) >>> 0]
    if (z !== y) return [z, w]
  }
}
