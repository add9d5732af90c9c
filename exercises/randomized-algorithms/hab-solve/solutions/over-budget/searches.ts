// Tries every candidate for the inverse.
// fails: kit.callOutOfFuel
const mod = (x: bigint, p: bigint): bigint => ((x % p) + p) % p

export function inverse(x: bigint, p: bigint): bigint {
  let z = 1n
  while ((x * z) % p !== 1n) z++
  return z
}

export function solve(p: bigint, x: bigint, y: bigint, r: bigint, s: bigint): [bigint, bigint] {
  const a = mod((r - s) * inverse(mod(x - y, p), p), p)
  return [a, mod(r - a * x, p)]
}
