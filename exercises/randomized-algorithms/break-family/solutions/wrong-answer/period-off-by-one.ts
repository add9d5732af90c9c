// Uses a whole period when high - low + 1 >= m, one past the universe. fails: outside
const factor = (n: bigint) => { let d = 2n; while (n % d) d++; return d }
export const breakMultiples = (m: bigint, low: bigint, high: bigint) => [low, low + (high - low + 1n >= m ? m : factor(m))]
export const breakSmallPrime = (p: bigint, m: bigint, low: bigint, high: bigint) => [low + p, low]
export const breakComposite = (q: bigint, m: bigint) => [0n, q / factor(q)]
export function breakNoOffset(p: bigint, m: bigint) {
  if (p > 31n) return [m + 1n, 1n]
  let best = [0n, 1n], most = -1
  for (let y = 2n; y < p; y++) {
    let hits = 0
    for (let a = 1n; a < p; a++) if (a % m === ((a * y) % p) % m) hits++
    if (hits > most) [best, most] = [[1n, y], hits]
  }
  return best
}
