// Looks for an empty slot even in a full table.
// fails: oneTooMany
export function miss(m: number, n: number): [bigint, bigint] {
  return [BigInt(m + 1), BigInt(m - n + 1)]
}

export function hit(m: number, n: number): [bigint, bigint] {
  let [top, bottom] = [0n, 1n]
  for (let k = 0; k < n; k++) {
    const [a, b] = miss(m, k)
    top = top * b + a * bottom
    bottom *= b
  }
  return [top, bottom * BigInt(n)]
}

export function bounds(m: number, n: number): { miss: number; hit: number } {
  const load = n / m
  return { miss: 1 / (1 - load), hit: Math.log(1 / (1 - load)) / load }
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b)
}

export function sequences(scheme: 'linear' | 'quadratic' | 'double' | 'uniform', m: number): bigint {
  let orders = 1n
  let steps = 0
  for (let i = 1; i <= m; i++) {
    orders *= BigInt(i)
    if (gcd(i, m) === 1) steps++
  }
  if (scheme === 'uniform') return orders
  return BigInt(scheme === 'double' ? m * steps : m)
}
