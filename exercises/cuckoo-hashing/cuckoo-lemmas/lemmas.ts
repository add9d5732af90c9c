import { Fraction, product, range } from 'pigeonhole/kit'

type Edge = [number, number]

/** The lengths of the ways from `slot` to slot 1, of at most `steps` edges. Only a walk may return to a slot. */
function lengths(edges: Edge[], steps: number, walk: boolean, slot = 0, before: number[] = []): number[] {
  const here = slot === 1 ? [before.length] : []
  if (before.length === steps) return here
  const trail = [...before, slot]
  const neighbours = new Set(edges.flatMap(([u, v]) => (u === slot ? [v] : v === slot ? [u] : [])))
  const onwards = [...neighbours].filter((next) => walk || !trail.includes(next))
  return here.concat(...onwards.map((next) => lengths(edges, steps, walk, next, trail)))
}

/** The event that the statement asks for, and those that it is mistaken for. */
const events = {
  path: (edges: Edge[], k: number) => lengths(edges, k, false).includes(k),
  walks: (edges: Edge[], k: number) => lengths(edges, k, true).includes(k),
  upTo: (edges: Edge[], k: number) => lengths(edges, k, false).length > 0,
  shortest: (edges: Edge[], k: number) => Math.min(...lengths(edges, k, false)) === k,
}

export function chanceOf(event: keyof typeof events, m: number, n: number, k: number): Fraction {
  // An edge stands for both of its directions.
  const edges = product(range(m), range(m)).filter(([u, v]) => u <= v)
  let hits = 0
  for (const graph of product(...range(n).map(() => edges))) {
    if (events[event](graph, k)) hits += 2 ** graph.filter(([u, v]) => u !== v).length
  }
  return Fraction.of(hits, m ** (2 * n))
}

/** 1/(m c^k), where c = m/(2n). */
export function pathBound(m: number, n: number, k: number): Fraction {
  return Fraction.of(2 * n, m)
    .pow(k)
    .over(m)
}

/** The sum of k/c^k, which is c/(c-1)^2. */
export function meanPathBound(m: number, n: number): Fraction | null {
  const c = Fraction.of(m, 2 * n)
  return c.compare(1) > 0 ? c.over(c.minus(1).pow(2)) : null
}

/** The sum of q^j for q = 1/(c-1), which is 1/(c-2). */
export function rehashBound(m: number, n: number): Fraction | null {
  return m > 4 * n ? Fraction.of(2 * n, m - 4 * n) : null
}

export function leastTable(n: number, rehashes: number, builds: number): number {
  return 4 * n + Number((2n * BigInt(n * builds) + BigInt(rehashes - 1)) / BigInt(rehashes))
}
