export function fill(mem: Mem, rng: Rng): void {
  for (let table = 0; table < 4; table++) {
    const base = mem.alloc(256)
    // One wide draw gives two words.
    for (let j = 0; j < 128; j++) {
      const wide = rng.below(1n << 64n)
      mem.write(base + j, wide >> 32n)
      mem.write(base + 255 - j, BigInt.asUintN(32, wide))
    }
  }
}

export function hash(mem: Mem, x: number): number {
  return Number([3, 2, 1, 0].reduce((h, i) => h ^ mem.read(256 * i + (Math.floor(x / 256 ** i) % 256)), 0n))
}

export function dependentKeys(x: number, y: number): [number, number] {
  // Flip one bit in a byte where the keys agree. If there is none, trade their top bytes.
  const shift = [24, 16, 8, 0].find((s) => (((x ^ y) >>> s) & 255) === 0)
  const mask = shift === undefined ? (x ^ y) & 0xff000000 : 128 << shift
  return [(y ^ mask) >>> 0, (x ^ mask) >>> 0]
}
