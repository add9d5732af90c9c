// Draws one table and copies it three times.
// fails: kit.drawRepeats
export function fill(mem: Mem, rng: Rng): void {
  mem.alloc(1024)
  for (let address = 0; address < 1024; address++) mem.write(address, address < 256 ? rng.below(2n ** 32n) : mem.read(address - 256))
}

export function hash(mem: Mem, x: number): number {
  let result = 0
  for (let i = 0; i < 4; i++) result ^= Number(mem.read(256 * i + ((x >>> (8 * i)) & 255)))
  return result >>> 0
}

export function dependentKeys(x: number, y: number): [number, number] {
  let mask = 255
  while (((x ^ y) & mask) === 0) mask <<= 8
  let change = (x ^ y) & mask
  if (change === (x ^ y)) change = mask === 255 ? 256 : 1
  return [(x ^ change) >>> 0, (y ^ change) >>> 0]
}
