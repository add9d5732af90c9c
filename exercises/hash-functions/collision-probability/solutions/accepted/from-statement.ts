const sum = (values: bigint[]) => values.reduce((a, b) => a + b, 0n)

export function collisionChance(weights: bigint[]): [bigint, bigint] {
  return [sum(weights.map((w) => w ** 2n)), sum(weights) ** 2n]
}

export function flattest(limits: number[]): [bigint, bigint][] {
  // Find the whole percent just under the water level, then share the rest among the slots with room.
  const filled = (level: number) => limits.reduce((total, limit) => total + Math.min(limit, level), 0)
  let level = 0
  while (filled(level + 1) < 100) level++
  const open = limits.filter((limit) => limit > level).length
  const rest = 100 - filled(level)
  return limits.map((limit) => [BigInt(limit > level ? level * open + rest : limit * open), BigInt(100 * open)])
}

export function expectedChain(family: number[][], keys: number[], x: number): [bigint, bigint] {
  const meetings = keys.flatMap((y) => family.filter((row) => y !== x && row[y] === row[x]))
  return [BigInt(meetings.length), BigInt(family.length)]
}
