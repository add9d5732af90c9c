// Weighs each number of probes by its chance, never reduces, and finds the coprime steps by factoring.
const add = ([a, b], [c, d]) => [a * d + c * b, b * d]

export function miss(m, n) {
  if (n === m) return [m, 1]
  let [total, top, bottom] = [[0n, 1n], 1n, 1n]
  for (let i = 0; i <= n; i++) {
    bottom *= BigInt(m - i)
    total = add(total, [BigInt((i + 1) * (m - n)) * top, bottom])
    top *= BigInt(n - i)
  }
  return total
}

export function hit(m, n) {
  const [top, bottom] = Array.from({ length: n }, (_, k) => miss(m, k)).reduce(add)
  return [top, bottom * BigInt(n)]
}

export const bounds = (m, n) => ({ hit: (m / n) * (Math.log(m) - Math.log(m - n)), miss: m / (m - n) })

export function sequences(scheme, m) {
  if (scheme === 'uniform') return m === 1 ? 1n : BigInt(m) * sequences(scheme, m - 1)
  if (scheme !== 'double') return m
  let count = m * m
  for (let p = 2, rest = m; rest > 1; p++) {
    if (rest % p === 0) count -= count / p
    while (rest % p === 0) rest /= p
  }
  return count
}
