import { product, range, type Random } from 'pigeonhole/kit'
import { badSlopes, LIMIT, partner, scatter, type Point } from './geometry'

interface DrawCase {
  points: Point[]
  m: number
}

export const plane = (...points: [number, number][]): Point[] => points.map(([x, y]) => [BigInt(x), BigInt(y)])

export function* smallSets(random: Random): Generator<{ points: Point[] }> {
  for (const count of range(3)) yield { points: scatter(random, count, 2n) }
  // Three in a line, walked both ways: one direction, whatever the signs and lengths of the differences.
  for (const [dx, dy] of product(range(3), range(-2, 3))) {
    if (dx > 0 || dy > 0) yield { points: plane([0, 0], [2 * dx, 2 * dy], [-dx, -dy]) }
  }
  yield { points: plane([0, 0], [1, 0], [0, 1], [1, 1]) }
  yield { points: plane([0, 0], [1, 11], [11, 1]) }
  // Slopes that a sign, a rounded quotient or a missing separator would take for one.
  yield { points: plane([0, 0], [1, 1], [1, -1], [2, 3], [3, 4], [12, 1], [1, 21]) }
  for (const i of range(20)) yield { points: scatter(random, 3 + (i % 5), i < 15 ? 2n : 20n) }
  yield { points: scatter(random, 16, 4n) }
}

export function* largeSets(random: Random): Generator<{ points: Point[] }> {
  for (const size of [10n ** 5n, 2n ** 31n, 2n ** 54n, LIMIT / 8n]) {
    const [a, b] = [random.bigint(size / 2n, size), random.bigint(size / 2n, size)]
    const nearlyInLine = range(3).map((i): Point => (i ? [a + BigInt(i), a + BigInt(i + 1)] : [0n, 0n]))
    const inLine = [0n, 1n, 7n, -3n].map((i): Point => [1n + i * a, i * b])
    const huddled = scatter(random, 5, 2n).map(([x, y]): Point => [a + x, y - b])
    for (const points of [nearlyInLine, inLine, huddled]) yield { points }
  }
  // Cross products that are 0 in 32 or 64 bits, and slopes that are all but vertical or horizontal.
  for (const side of [2 ** 16, 2 ** 32]) yield { points: plane([0, 0], [side, 0], [0, side]) }
  yield { points: plane([0, -1e18], [0, 1e18], [1, 1e18], [1e18, 0], [-1e18, 0], [-1e18, 1]) }
  yield { points: [...scatter(random, 6, LIMIT - 1n), [LIMIT, -LIMIT], [-LIMIT, LIMIT]] }
}

export const halfAreGood = ({ points, m }: DrawCase): boolean => 2 * badSlopes(points, m).size <= m

export function* smallDraws(random: Random): Generator<DrawCase> {
  yield* [plane(), plane([3, 1]), plane([0, 0], [1, 0]), plane([0, 0], [1, 1])].map((points) => ({ points, m: 1 }))
  for (const s of range(4)) yield { points: plane([s, 0], [0, 1]), m: Math.max(2, s + 1) }
  // The one merged pair stands at every two places of the list.
  for (const [i, j] of product(range(4), range(4))) {
    if (i === j) continue
    const points = range(4).map((place): Point => [BigInt(100 * place), BigInt(place)])
    yield { points: points.with(j, partner(points[i], (i + j) % 3, 5n)), m: 3 }
  }
  for (const count of [3, 4, 5, 6]) yield { points: scatter(random, count, 3n), m: 14 }
  // Half of the values are bad, each by a pair of its own, and the pairs come last in the longest list.
  const apart = range(13).map((i): [number, number] => [100 * (i + 1), 0])
  yield { points: plane(...apart, [0, 0], [7, 0], [7, 1]), m: 2 }
  yield { points: plane([0, 0], [1, 0], [2, 0], [13, 0], [0, 1]), m: 6 }
}

/** The lowest and the highest s are bad, and the grader's first two runs draw just those. */
export function* largeDraws(random: Random): Generator<DrawCase> {
  for (const [i, m] of [1000, 2 ** 20, 2 ** 31 - 1, 2 ** 32].entries()) {
    const points = scatter(random, [2, 3, 6, 2][i], LIMIT / 2n)
    const rise = random.bigint(1n, 2n ** 20n)
    yield { points: [partner(points[0], 0, rise), ...points, partner(points[1], m - 1, rise)], m }
  }
  // No s merges these two, but in doubles every s does.
  yield { points: [0n, 1n].map((i): Point => [2n ** 59n + i, 0n]), m: 1000 }
  // Nor these, which are one point in 32 bits.
  yield { points: plane([0, 0], [2 ** 32, 0]), m: 1000 }
}

export const fairDraws = (): DrawCase[] => [
  { points: plane([0, 0], [1, 0]), m: 2 },
  { points: plane([1, 0], [0, 1]), m: 3 },
  // The slopes -1/2, -1, 3 and 4 merge a pair, and none of them is a value of s.
  { points: plane([0, 0], [1, 2]), m: 3 },
  { points: plane([0, 0], [1, 1], [-3, 1], [-4, 1]), m: 3 },
  { points: plane([3, 0], [0, 2]), m: 3 },
  { points: plane([2, 0], [1, 0], [0, 1]), m: 4 },
]
