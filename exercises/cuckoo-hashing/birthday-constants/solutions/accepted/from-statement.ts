export function constants(percent: number, low: number, high: number): [number, number] {
  const p = percent / 100
  if (high > 1000) {
    const limit = Math.sqrt(-2 * Math.log(1 - p))
    return [limit - 0.95 / Math.sqrt(low), limit + 1 / Math.sqrt(low)]
  }
  const uppers: number[] = []
  const lowers: number[] = []
  for (let m = low; m <= high; m++) {
    const collide = [0]
    for (let k = 0, free = 1; collide[k] <= p + 1e-12; k++) {
      free *= 1 - k / m
      collide.push(1 - free)
    }
    uppers.push((collide.length - 1) / Math.sqrt(m))
    lowers.push((collide.findIndex((chance) => chance >= p - 1e-12) - 1) / Math.sqrt(m))
  }
  return [Math.min(...uppers) - 1e-4, Math.max(...lowers) + 1e-4]
}
