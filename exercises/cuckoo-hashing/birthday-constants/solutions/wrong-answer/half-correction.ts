// For large ranges c2 = c + 1/(2 sqrt(low)), too small when percent and low are small. fails: c2TooSmall
export function constants(percent: number, low: number, high: number): [number, number] {
  const limit = Math.log1p(-percent / 100), c = Math.sqrt(-2 * limit)
  if (high > 1000) return [c - 0.6 / Math.sqrt(low), c + 0.55 / Math.sqrt(low)]
  const lows: number[] = [], highs: number[] = []
  for (let m = low; m <= high; m++) {
    const logs = [0]
    while (logs.at(-1)! > limit - 1) logs.push(logs.at(-1)! + Math.log1p(-(logs.length - 1) / m))
    lows.push(logs.findIndex((v) => v < limit - 1e-11) / Math.sqrt(m))
    highs.push((logs.findIndex((v) => v <= limit + 1e-11) - 1) / Math.sqrt(m))
  }
  return [Math.min(...lows) - 1e-4, Math.max(...highs) + 1e-4]
}
