export function buckets(keys: bigint[], c: bigint, p: bigint, m: number): bigint[][] {
  const groups: Record<string, bigint[]> = {}
  for (const x of keys) (groups[String(((c * x) % p) % BigInt(m))] ??= []).push(x)
  return Array.from({ length: m }, (_, i) => (groups[i] ?? []).sort((a, b) => (a < b ? 1 : -1)))
}

export function collisions(keys: bigint[], c: bigint, p: bigint, m: number): number {
  return buckets(keys, c, p, m).reduce((total, { length }) => total + length ** 2, -keys.length)
}

export function bestMultiplier(keys: bigint[], p: bigint, m: number): bigint {
  const all = Array.from({ length: Number(p) - 1 }, (_, i) => BigInt(i + 1))
  return all.reduce((best, c) => (collisions(keys, c, p, m) <= collisions(keys, best, p, m) ? c : best))
}
