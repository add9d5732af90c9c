// Works in whole numbers over one denominator, takes the tail as a complement, and splits the mass at t in two.
type Ratio = [bigint, bigint]

function weigh(probabilities: Ratio[], worth: (i: number) => bigint): Ratio {
  const common = probabilities.reduce((all, [, bottom]) => all * bottom, 1n)
  return [probabilities.reduce((all, [top, bottom], i) => all + worth(i) * top * (common / bottom), 0n), common]
}

export const expectation = (values: bigint[], probabilities: Ratio[]) => weigh(probabilities, (i) => values[i])

export function tail(values: bigint[], probabilities: Ratio[], t: bigint) {
  const [below, all] = weigh(probabilities, (i) => BigInt(values[i] < t))
  return [all - below, all]
}

export function markovBound(values: bigint[], probabilities: Ratio[], t: bigint) {
  const [top, bottom] = expectation(values, probabilities)
  return t > 0 && values.every((value) => value >= 0) ? [top, bottom * t] : null
}

export function tight([top, bottom]: Ratio, t: bigint) {
  const half = [top, 2n * bottom * t]
  return { values: [t, 5, 0, t], probabilities: [half, [0, 1], [bottom * t - top, bottom * t], half] }
}
