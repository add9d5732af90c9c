// fails: inventedPair
export function hasPair(values: number[], target: number): boolean {
  const all = new Set(values)
  return values.some((value) => all.has(target - value))
}
