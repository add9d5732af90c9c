import { exercise, fn, orInfinity, range, z, type GraphView, type Tester } from 'pigeonhole/kit'
import {
  graphWithRoad,
  hubGraph,
  MAX_WEIGHT,
  randomGraph,
  scrambled,
  shortestDistances,
  type Edge,
  type Graph,
} from './graphs'

const functions = {
  distances: fn(
    { n: z.int(), edges: z.array(z.tuple([z.int(), z.int(), z.int()])), source: z.int() },
    z.array(orInfinity(z.int())),
    'For each vertex, the length of a shortest path from source, or infinity. An edge is [from, to, weight].',
  ),
}

const messages = {
  count: '{call} returned a list of length {length}. It needs one distance for each vertex, and n is {n}.',
  noPath: '{call} gives vertex {vertex} the distance {seen}, but no path leads there. Its distance is infinity.',
  missed: '{call} finds no path to vertex {vertex}, but there is one of length {expected}.',
  wrapped:
    '{call} gives vertex {vertex} the distance {seen} instead of {expected}. The two agree in their lowest 32 bits: is a sum kept in a 32-bit integer?',
  tooLong: '{call} gives vertex {vertex} the distance {seen}, but there is a path of length {expected}.',
  tooShort: '{call} gives vertex {vertex} the distance {seen}, but the shortest path there has length {expected}.',
  graph: 'The graph. Each vertex shows its number and your distance',
}
type Key = keyof typeof messages
type T = Tester<typeof functions, Key>

const MAX_DRAWN = 12

function mistakeOf(seen: number, expected: number): Key {
  if (expected === Infinity) return 'noPath'
  if (seen === Infinity) return 'missed'
  if (expected >= 2 ** 31 && (expected - seen) % 2 ** 32 === 0) return 'wrapped'
  return seen > expected ? 'tooLong' : 'tooShort'
}

function graphView(t: T, { edges, source }: Graph, answer: number[], wrong: number): GraphView {
  return {
    kind: 'graph',
    title: t.say('graph'),
    nodes: answer.map((distance, vertex) => ({
      id: `${vertex}`,
      label: `${vertex}: ${distance}`.replace('Infinity', '∞'),
      tone: vertex === wrong ? 'bad' : vertex === source ? 'active' : undefined,
    })),
    edges: edges.map(([from, to, weight]) => ({ from: `${from}`, to: `${to}`, label: `${weight}`, directed: true })),
  }
}

function expectDistances(graph: Graph, t: T): void {
  const { n } = graph
  const answer = t.code.distances(graph)
  if (answer.length !== n) t.fail('count', { length: answer.length, n })
  const right = shortestDistances(graph)
  const vertex = right.findIndex((distance, v) => distance !== answer[v])
  if (vertex < 0) return
  const views = () => (n <= MAX_DRAWN ? [graphView(t, graph, answer, vertex)] : [])
  t.expect(answer[vertex], right[vertex], mistakeOf(answer[vertex], right[vertex]), { vertex }, { views })
}

function smallGraph(maxWeight: number): z.ZodType<Graph> {
  const vertex = z.int().min(0).max(39)
  const edge = z.tuple([vertex, vertex, z.int().min(0).max(maxWeight)])
  return z
    .object({ n: z.int().min(1).max(40), edges: z.array(edge).max(200), source: vertex })
    .refine(
      ({ n, edges, source }) => source < n && edges.every(([from, to]) => from < n && to < n),
      'each vertex must be below n',
    )
}

/** Drops the last vertex, with its edges. */
function* withoutLastVertex({ n, edges, source }: Graph): Iterable<Graph> {
  yield { n: n - 1, edges: edges.filter(([from, to]) => Math.max(from, to) < n - 1), source }
}

const path = (weights: number[]): Graph => ({
  n: weights.length + 1,
  edges: weights.map((weight, i): Edge => [i, i + 1, weight]),
  source: 0,
})

// prettier-ignore
const CORNERS: Graph[] = [
  { n: 1, edges: [], source: 0 },
  { n: 3, edges: [], source: 2 },
  // A loop, parallel edges in either order, an edge that leads only to the source, and a cycle of weight 0.
  { n: 2, edges: [[0, 0, 3], [0, 1, 1], [1, 1, 0]], source: 0 },
  { n: 3, edges: [[0, 1, 2], [0, 1, 5], [0, 2, 5], [0, 2, 2]], source: 0 },
  { n: 2, edges: [[1, 0, 1]], source: 0 },
  { n: 4, edges: [[1, 0, 0], [0, 2, 0], [2, 1, 0], [2, 3, 1]], source: 1 },
  // 10 comes before 9 in the order of texts.
  { n: 4, edges: [[0, 1, 10], [0, 2, 9], [2, 1, 0], [1, 3, 1]], source: 0 },
]

export default exercise({ title: 'Shortest paths', difficulty: 'medium', functions, messages })
  .check({
    id: 'small',
    title: 'The distances are right on small graphs',
    points: 3,
    fuel: 250e6,
    fuelPerCall: 10e6,
    // A slip in a heap shows on some graphs only, so all students get the same ones.
    fixedLuck: true,
    input: smallGraph(1000),
    // prettier-ignore
    examples: [{ n: 5, edges: [[0, 1, 7], [0, 2, 2], [2, 1, 3], [1, 3, 1], [4, 0, 1]], source: 0 }],
    *cases(random) {
      yield* CORNERS
      for (const n of range(2, 10)) {
        for (const density of [1, 2, 4]) yield randomGraph(random, n, density * n, 12)
      }
      for (const n of range(16, 41)) yield randomGraph(random, n, 5 * n, n % 2 ? 30 : 1000)
    },
    shrink: withoutLastVertex,
    test: expectDistances,
  })
  .check({
    id: 'heavy-edges',
    title: 'Long distances are exact',
    points: 2,
    requires: ['small'],
    fuel: 100e6,
    fuelPerCall: 10e6,
    input: smallGraph(MAX_WEIGHT),
    examples: [path([MAX_WEIGHT, MAX_WEIGHT, MAX_WEIGHT])],
    *cases(random) {
      const heavy = () => MAX_WEIGHT - random.int(0, 1000)
      yield path([MAX_WEIGHT - 1, 2])
      for (const length of [5, 39]) yield scrambled(random, path(range(length).map(heavy)))
      // Every step has two edges, so the rivals of a long path differ from it by little.
      const steps = range(38).flatMap((i): Edge[] => [
        [i, i + 1, heavy() - MAX_WEIGHT / 2 - 1],
        [i, i + 2, heavy()],
      ])
      yield scrambled(random, { n: 40, edges: steps, source: 0 })
    },
    shrink: withoutLastVertex,
    test: expectDistances,
  })
  .check({
    id: 'hub',
    title: 'A graph of 25,000 vertices with a busy hub takes near-linear time',
    points: 2,
    requires: ['heavy-edges'],
    fuel: 700e6,
    fuelByLanguage: { python: 0.3 },
    memory: 64,
    input: z.object({ size: z.int().min(1).max(10_000) }),
    cases: () => [{ size: 10_000 }],
    shrink: false,
    test: ({ size }, t) => expectDistances(hubGraph(t.random, size), t),
  })
  .check({
    id: 'large',
    title: '100,000 vertices and 500,000 edges take near-linear time',
    points: 3,
    requires: ['hub'],
    fuel: 3.9e9,
    fuelByLanguage: { python: 0.5 },
    memory: 512,
    input: z.object({ n: z.int().min(1).max(100_000) }),
    cases: () => [{ n: 100_000 }],
    shrink: false,
    test: ({ n }, t) => expectDistances(graphWithRoad(t.random, n, 5 * n), t),
  })
