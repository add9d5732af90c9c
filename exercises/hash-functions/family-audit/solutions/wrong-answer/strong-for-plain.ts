// Takes every refutation of strong universality for one of universality.
// fails: belowBound
function subsets(u: number, k: number): number[][] {
  if (k === 0) return [[]]
  if (u < k) return []
  return [...subsets(u - 1, k), ...subsets(u - 1, k - 1).map((keys) => [...keys, u - 1])]
}

export function refuteUniversal(family: number[][], n: number, k: number): number[] | null {
  return refuteStrong(family, n, k)?.keys ?? null
}

export function refuteStrong(family: number[][], n: number, k: number): { keys: number[]; slots: number[] } | null {
  for (const keys of subsets(family[0].length, k)) {
    const counts: number[] = Array(n ** k).fill(0)
    for (const row of family) counts[keys.reduceRight((code, key) => code * n + row[key], 0)]++
    const code = counts.findIndex((count) => count * n ** k !== family.length)
    if (code >= 0) return { keys, slots: keys.map((_, i) => Math.floor(code / n ** i) % n) }
  }
  return null
}
