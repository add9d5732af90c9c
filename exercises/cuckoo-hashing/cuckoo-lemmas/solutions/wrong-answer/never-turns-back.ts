// Forbids only a step straight back, so it counts walks that revisit a slot. fails: wrongChance
export function pathChance(m: number, n: number, k: number): [bigint, bigint] {
  const total = m ** (2 * n)
  let hits = 0n
  for (let code = 0; code < total; code++) {
    const ends = code.toString(m).padStart(2 * n, '0').split('').map((d) => parseInt(d, m))
    let paths = [[0]]
    for (let step = 0; step < k; step++)
      paths = paths.flatMap((p) => ends.flatMap((v, i) => (v === p.at(-1) && p.at(-2) !== ends[i ^ 1] && ends[i ^ 1] !== v ? [[...p, ends[i ^ 1]]] : [])))
    if (paths.some((p) => p.at(-1) === 1)) hits++
  }
  return [hits, BigInt(total)]
}
export const meanPathBound = (m: number, n: number) => (m <= 2 * n ? null : [2n * BigInt(n) * BigInt(m), BigInt(m - 2 * n) ** 2n])
export const leastTable = (n: number, rehashes: number, builds: number) => 4 * n + Math.ceil((2 * n * builds) / rehashes)
