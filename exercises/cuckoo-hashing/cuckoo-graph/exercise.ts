import { exercise, expectGrowth, fn, product, range, z, type GraphView, type Tester, type Tone } from 'pigeonhole/kit'
import { Components, firstFailure, nearlyFull, SHAPES, slowGraph, tournament, type Edge, type Graph } from './graphs'

const functions = {
  firstFailure: fn(
    { m: z.int(), edges: z.array(z.tuple([z.int(), z.int()])) },
    z.int(),
    'The index of the first key that cannot be placed, or -1.',
  ),
}
const messages = {
  notAnIndex: '{call} returned {seen}, which is neither -1 nor the index of a key.',
  tooEarly:
    '{call} returned {seen}, but that key can be placed: its component has no more keys ({keys}) than slots ({slots}).',
  missed:
    '{call} returned {seen}, but key {expected} cannot be placed: its component has more keys ({keys}) than slots ({slots}).',
  graph: 'The cuckoo graph up to key {key}',
}
const MAX_DRAWN = 24

function testGraph(graph: Graph, t: Tester<typeof functions, keyof typeof messages>): void {
  const [seen, expected] = [t.code.firstFailure(graph), firstFailure(graph)]
  if (seen === expected) return
  if (seen < -1 || seen >= graph.edges.length) t.expect(seen, expected, 'notAnIndex')
  const missed = expected >= 0 && (seen < 0 || seen > expected)
  const key = missed ? expected : seen
  const edges = graph.edges.slice(0, key + 1)
  const components = new Components(graph.m)
  const size = edges.map((edge) => components.add(edge))[key]
  const toneOf = (slot: number): Tone =>
    components.rootOf(slot) !== components.rootOf(edges[key][0]) ? 'muted' : missed ? 'bad' : 'good'
  const draw = (): GraphView => ({
    kind: 'graph',
    title: t.say('graph', { key }),
    nodes: [...new Set(edges.flat())].map((slot) => ({ id: `${slot}`, label: `${slot}`, tone: toneOf(slot) })),
    edges: edges.map(([u, v], i) => ({
      from: `${u}`,
      to: `${v}`,
      label: `#${i}`,
      tone: i === key ? 'active' : toneOf(u),
    })),
  })
  t.expect(seen, expected, missed ? 'missed' : 'tooEarly', size, { views: () => (key < MAX_DRAWN ? [draw()] : []) })
}

/** The same graph without its unused slots. */
function* renumbered({ edges }: Graph): Generator<Graph> {
  const used = [...new Set(edges.flat())]
  yield { m: used.length, edges: edges.map(([u, v]) => [used.indexOf(u), used.indexOf(v)]) }
}

export default exercise({ title: 'The cuckoo graph', difficulty: 'medium', functions, messages })
  .check({
    id: 'first-failure',
    title: 'The first key that cannot be placed is found',
    points: 6,
    fuel: 500e6,
    fuelPerCall: ({ m, edges }) => 1e6 + 3000 * (m + 1) * (edges.length + 1),
    input: z
      .object({ m: z.int().min(1).max(2000), edges: z.array(z.tuple([z.int(), z.int()])).max(2000) })
      .refine(({ m, edges }) => edges.flat().every((slot) => slot >= 0 && slot < m), 'a slot must lie in [0, m)'),
    shrink: renumbered,
    examples: [
      {
        m: 4,
        edges: [
          [0, 1],
          [1, 2],
          [2, 0],
          [0, 3],
        ],
      },
      {
        m: 5,
        edges: [
          [0, 1],
          [1, 0],
          [3, 3],
          [1, 3],
          [2, 4],
        ],
      },
    ],
    *cases(random): Generator<Graph> {
      yield* range(4).map((n) => ({ m: 1, edges: range(n).map((): Edge => [0, 0]) }))
      const pairs = product([0, 1], [0, 1])
      for (const edges of product(pairs, pairs, pairs)) yield { m: 2, edges }
      for (const i of range(200)) yield nearlyFull(random, 3 + Math.floor(i / 25))
      for (const m of [20, 30, 70]) yield nearlyFull(random, m)
      yield* [tournament(32, false), tournament(32, true)]
      yield {
        m: 2000,
        edges: [
          [1999, 1000],
          [1000, 1999],
          [300, 300],
          [1999, 300],
        ],
      }
    },
    test: testGraph,
  })
  .check({
    id: 'near-linear',
    title: 'The work is near-linear',
    points: 4,
    requires: ['first-failure'],
    fuel: 1900e6,
    fuelPerCall: 300e6,
    input: z.object({ shape: z.enum(SHAPES), mirrored: z.boolean() }),
    shrink: false,
    cases: () => product(SHAPES, [false, true]).map(([shape, mirrored]) => ({ shape, mirrored })),
    test({ shape, mirrored }, t) {
      const run = (n: number): void => testGraph(slowGraph(t.random, shape, mirrored, n), t)
      expectGrowth(t, { small: 80, large: 1280, ratio: 56, run })
    },
  })
