// Draws four bytes but uses the third twice, so only 2^24 of the 2^32 words can occur.
// fails: kit.drawTiedBits
const bytes = (x: number) => { const v = new DataView(new ArrayBuffer(4)); v.setUint32(0, x, true); return [...new Uint8Array(v.buffer)] }
const key = (b: number[]) => b.reduceRight((s, v) => s * 256 + v, 0)
export function fill(mem: Mem, rng: Rng): void {
  mem.alloc(1024)
  for (let at = 1023; at >= 0; at--) {
    const [b0, b1, b2, b3] = [0, 1, 2, 3].map(() => rng.below(256n))
    mem.write(at, b0 | (b1 << 8n) | (b2 << 16n) | (b2 << 24n))
  }
}
export const hash = (mem: Mem, x: number): number => Number(bytes(x).reduce((h, b, i) => h ^ mem.read(256 * i + b), 0n))
export function dependentKeys(x: number, y: number): [number, number] {
  const a = bytes(x), b = bytes(y)
  const diff = [0, 1, 2, 3].filter((i) => a[i] !== b[i])
  if (diff.length > 1) [a[diff[0]], b[diff[0]]] = [b[diff[0]], a[diff[0]]]
  else { const i = (diff[0] + 1) % 4; a[i] = b[i] = (a[i] + 1) % 256 }
  return [key(a), key(b)]
}
