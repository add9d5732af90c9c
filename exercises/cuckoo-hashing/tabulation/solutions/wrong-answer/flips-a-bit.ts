// Makes the keys XOR to 0, which their hashes need not.
// fails: independent
export function fill(mem: Mem, rng: Rng): void {
  mem.alloc(1024)
  for (let address = 0; address < 1024; address++) mem.write(address, rng.below(2n ** 32n))
}

export function hash(mem: Mem, x: number): number {
  let result = 0
  for (let i = 0; i < 4; i++) result ^= Number(mem.read(256 * i + ((x >>> (8 * i)) & 255)))
  return result >>> 0
}

export function dependentKeys(x: number, y: number): [number, number] {
  const change = (x ^ y) === 1 ? 2 : 1
  return [(x ^ change) >>> 0, (y ^ change) >>> 0]
}
