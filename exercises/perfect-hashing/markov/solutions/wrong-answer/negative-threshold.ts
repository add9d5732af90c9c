// Guards against dividing by 0 alone. fails: badThreshold
type Ratio = [bigint, bigint]

const add = ([a, b]: Ratio, [c, d]: Ratio): Ratio => [a * d + c * b, b * d]

export function expectation(values: bigint[], probabilities: Ratio[]): Ratio {
  return probabilities.map(([top, bottom], i): Ratio => [values[i] * top, bottom]).reduce(add)
}

export function tail(values: bigint[], probabilities: Ratio[], t: bigint): Ratio {
  return probabilities.filter((_, i) => values[i] >= t).reduce(add, [0n, 1n])
}

export function markovBound(values: bigint[], probabilities: Ratio[], t: bigint): Ratio | null {
  if (t === 0n || values.some((value) => value < 0n)) return null
  const [top, bottom] = expectation(values, probabilities)
  return [top, bottom * t]
}

export function tight([top, bottom]: Ratio, t: bigint) {
  const whole = bottom * t
  return { values: [0n, t], probabilities: [[whole - top, whole], [top, whole]] }
}
