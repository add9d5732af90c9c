function subsets(u: number, k: number): number[][] {
  const all = Array.from({ length: u }, (_, x) => u - 1 - x)
  return Array.from({ length: 1 << u }, (_, mask) => all.filter((x) => (mask >> x) & 1)).filter((s) => s.length === k)
}

export function refuteUniversal(family: number[][], n: number, k: number): number[] | null {
  const collisions = (keys: number[]) => family.filter((row) => new Set(keys.map((x) => row[x])).size === 1).length
  return subsets(family[0].length, k).find((keys) => collisions(keys) * n ** (k - 1) > family.length) ?? null
}

export function refuteStrong(family: number[][], n: number, k: number): { keys: number[]; slots: number[] } | null {
  for (const keys of subsets(family[0].length, k)) {
    // If some outcome is too rare, another is too common, so the outcomes that occur are enough.
    const outcomes = family.map((row) => keys.map((x) => row[x]).join(''))
    const common = outcomes.find((one) => outcomes.filter((other) => other === one).length * n ** k > family.length)
    if (common !== undefined) return { keys, slots: [...common].map(Number) }
  }
  return null
}
