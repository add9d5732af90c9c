// Counts x against itself.
// fails: countsItself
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
  const order = limits.map((_, slot) => slot).sort((a, b) => limits[a] - limits[b])
  const chances: [number, number][] = []
  let left = 100
  let open = limits.length
  for (const slot of order) {
    if (limits[slot] * open < left) {
      chances[slot] = [limits[slot], 100]
      left -= limits[slot]
      open--
    } else chances[slot] = [left, 100 * open]
  }
  return chances
}

export function expectedChain(family: number[][], keys: number[], x: number): [number, number] {
  let count = 0
  for (const row of family) {
    for (const key of keys) if (row[key] === row[x]) count++
  }
  return [count, family.length]
}
