// Finds the distribution of S first, by comparing all ordered pairs, and never reduces.
function distribution(family) {
  const groups = Map.groupBy(family, (row) => row.flatMap((x) => row.filter((y) => x === y)).length)
  return [...groups].map(([value, rows]) => ({ value: BigInt(value), chance: [BigInt(rows.length), BigInt(family.length)] }))
}

const expectation = (family, f) =>
  distribution(family).reduce(([a, b], { value, chance: [c, d] }) => [a * d + f(value) * c * b, b * d], [0n, 1n])

export const meanSquares = (family) => expectation(family, (value) => value)

export const promisedMean = (n, m) => [BigInt(n) * BigInt(m + n - 1), BigInt(m)]

export function markovBound(family, m, c) {
  const [top, bottom] = meanSquares(family)
  return [top, bottom * BigInt(c * family[0].length)]
}

export const retryChance = (family, m, c) => expectation(family, (value) => (value < c * family[0].length ? 0n : 1n))
