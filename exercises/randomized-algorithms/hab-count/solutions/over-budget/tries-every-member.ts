// Hashes both keys under every (a, b).
// fails: kit.callOutOfFuel
export function partners(p: bigint, m: bigint, r: bigint): bigint {
  return r / m + (p - 1n - r) / m
}

export function collisions(p: bigint, m: bigint, x: bigint, y: bigint): bigint {
  let count = 0n
  for (let a = 1n; a < p; a++) {
    for (let b = 0n; b < p; b++) if (((a * x + b) % p) % m === ((a * y + b) % p) % m) count++
  }
  return count
}
