export function hasPair(values: number[], target: number): boolean {
  const seen = new Set<number>()
  for (const value of values) {
    if (seen.has(target - value)) return true
    seen.add(value)
  }
  return false
}
