// Uses factorials, and corrects the usual estimate.
const factorial = (n: number): bigint => (n === 0 ? 1n : BigInt(n) * factorial(n - 1))

export function noCollision(m: number, k: number): [bigint | number, bigint | number] {
  return k > m ? [0, 1] : [factorial(m), factorial(m - k) * BigInt(m) ** BigInt(k)]
}

function clear(m: number, k: number): number {
  let chance = 1
  for (let i = 1; i < k; i++) chance *= 1 - i / m
  return chance
}

export function threshold(m: number): number {
  let k = Math.floor(Math.sqrt(2 * m * Math.LN2))
  while (clear(m, k) > 0.5) k++
  return k
}
