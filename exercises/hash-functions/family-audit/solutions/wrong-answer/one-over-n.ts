// Uses the bound 1/n for every k.
// fails: missedCrowded
function subsets(u: number, k: number): number[][] {
  if (k === 0) return [[]]
  if (u < k) return []
  return [...subsets(u - 1, k), ...subsets(u - 1, k - 1).map((keys) => [...keys, u - 1])]
}

export function refuteUniversal(family: number[][], n: number, k: number): number[] | null {
  for (const keys of subsets(family[0].length, k)) {
    const count = family.filter((row) => keys.every((key) => row[key] === row[keys[0]])).length
    if (count * n ** Math.min(1, k - 1) > family.length) return keys
  }
  return null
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
