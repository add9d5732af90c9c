// Ignores the limits.
// fails: outsideLimit
export function collisionChance(weights: bigint[]): [bigint, bigint] {
  let total = 0n
  let squares = 0n
  for (const weight of weights) {
    total += weight
    squares += weight * weight
  }
  return [squares, total * total]
}

export function flattest(limits: number[]): [number, number][] {
  return limits.map(() => [1, limits.length])
}

export function expectedChain(family: number[][], keys: number[], x: number): [number, number] {
  let count = 0
  for (const row of family) {
    for (const key of keys) if (key !== x && row[key] === row[x]) count++
  }
  return [count, family.length]
}
