// Bisects each constant, and tries every size at every step.
function collides(m: number, k: number): number {
  let logClear = 0
  for (let i = 0; i < k; i++) logClear += Math.log(Math.max(0, 1 - i / m))
  return 1 - Math.exp(logClear)
}

export function constants(percent: number, low: number, high: number): [number, number] {
  const p = percent / 100
  const limit = Math.sqrt(2 * Math.log(1 / (1 - p)))
  if (high > 1000) return [limit - low ** -0.5, limit + low ** -0.5]
  const bisect = (good: number, bad: number, holds: (c: number, m: number) => boolean): number => {
    while (Math.abs(good - bad) > 0.0004) {
      const c = (good + bad) / 2
      let m = low
      while (m <= high && holds(c, m)) m++
      if (m > high) good = c
      else bad = c
    }
    return good
  }
  return [
    bisect(0, 3, (c, m) => collides(m, Math.floor(c * Math.sqrt(m))) <= p),
    bisect(3, 0, (c, m) => collides(m, Math.ceil(c * Math.sqrt(m))) >= p),
  ]
}
