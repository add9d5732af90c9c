const upTo = (n: number) => Array.from({ length: n }, (_, i) => i + 1)
const gcd = (a: number, b: number): number => (b ? gcd(b, a % b) : a)

export function miss(m: number, n: number): [bigint, bigint] {
  return n === m ? [BigInt(m), 1n] : [BigInt(m + 1), BigInt(m + 1 - n)]
}

export function hit(m: number, n: number): [bigint, bigint] {
  const terms = upTo(n).map((i) => BigInt(m + 2 - i))
  const common = terms.reduce((a, b) => a * b)
  return [BigInt(m + 1) * terms.reduce((sum, term) => sum + common / term, 0n), common * BigInt(n)]
}

export function bounds(m: number, n: number) {
  return { hit: (-m * Math.log1p(-n / m)) / n, miss: m / (m - n) }
}

export function sequences(scheme: string, m: number): bigint {
  if (scheme === 'uniform') return upTo(m).reduce((product, i) => product * BigInt(i), 1n)
  return BigInt(m * (scheme === 'double' ? upTo(m).filter((s) => gcd(s, m) === 1).length : 1))
}
