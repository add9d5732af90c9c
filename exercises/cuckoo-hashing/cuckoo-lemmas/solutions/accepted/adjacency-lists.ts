// Builds every graph from the digits of its number, and grows all paths an edge at a time.
export function pathChance(m: number, n: number, k: number): [bigint, bigint] {
  let hits = 0n
  for (let code = 0; code < m ** (2 * n); code++) {
    const neighbours = Array.from({ length: m }, (): number[] => [])
    const digit = (i: number): number => Math.floor(code / m ** i) % m
    for (let key = 0; key < n; key++) {
      neighbours[digit(2 * key)].push(digit(2 * key + 1))
      neighbours[digit(2 * key + 1)].push(digit(2 * key))
    }
    let paths = [[0]]
    for (let i = 0; i < k; i++) {
      paths = paths.flatMap((path) => neighbours[path[i]].filter((v) => !path.includes(v)).map((v) => [...path, v]))
    }
    if (paths.some((path) => path[k] === 1)) hits++
  }
  return [hits, BigInt(m) ** BigInt(2 * n)]
}

export function meanPathBound(m: number, n: number): [bigint, bigint] | null {
  const [top, bottom] = [BigInt(m), 2n * BigInt(n)]
  return top > bottom ? [top * bottom * bottom, bottom * (top - bottom) * (top - bottom)] : null
}

export function leastTable(n: number, rehashes: number, builds: number): bigint {
  return (BigInt(2 * n) * BigInt(2 * rehashes + builds) - 1n) / BigInt(rehashes) + 1n
}
