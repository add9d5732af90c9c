export function hasPair(values: number[], target: number): boolean {
  const sorted = [...values].sort((a, b) => a - b)
  let [low, high] = [0, sorted.length - 1]
  while (low < high) {
    const sum = sorted[low] + sorted[high]
    if (sum === target) return true
    if (sum < target) low++
    else high--
  }
  return false
}
