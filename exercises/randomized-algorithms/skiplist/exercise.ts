import {
  budgetPlot,
  exercise,
  fn,
  LONGEST_BAD_LUCK,
  product,
  range,
  RISK_PER_TEST,
  Rng,
  z,
  type Random,
  type Tester,
} from 'pigeonhole/kit'
import { evenTowers, key, searches, searchPlaces, tossedHeight, towerList, type Tower } from '../towers'
import { expectUnbiased, expectUncapped, loadedRng } from './heights'
import { messages, type MessageKey } from './messages'
import { Nodes, NodeStore } from './nodes'
import { expectSkipList } from './structure'

const functions = {
  search: fn({ nodes: Nodes, x: z.int64() }, z.boolean(), 'Whether the list holds x.'),
  insert: fn({ nodes: Nodes, x: z.int64(), rng: Rng }, z.void(), 'Adds x, unless the list holds it.'),
  remove: fn({ nodes: Nodes, x: z.int64() }, z.void(), 'Takes x out, if the list holds it.'),
}
type T = Tester<typeof functions, MessageKey>

const query = z.object({ towers: towerList(LONGEST_BAD_LUCK), x: key })
type Query = z.output<typeof query>
/** How many calls an operation made, and the height of the node that it added. */
type Outcome = { calls: number; height: number }

/** A taller tower has a negligible chance, so code need not cope with one. */
const queries = (random: Random): Iterable<Query> => searches(random, LONGEST_BAD_LUCK)

const holds = ({ towers, x }: Query): boolean => towers.some(({ key }) => key === x)

function search(input: Query, t: T): Outcome {
  const nodes = new NodeStore(t, input.towers)
  nodes.changes.allow(0)
  const present = holds(input)
  t.expect(t.code.search({ nodes, x: input.x }), present, present ? 'missed' : 'phantom')
  return { calls: nodes.calls, height: 0 }
}

function insert(input: Query, t: T, rng: Rng = t.rng()): Outcome {
  const nodes = new NodeStore(t, input.towers)
  t.code.insert({ nodes, x: input.x, rng })
  const added = expectSkipList(t, nodes, nodes.original, holds(input) ? undefined : input.x)
  return { calls: nodes.calls, height: added?.height ?? 0 }
}

function remove({ towers, x }: Query, t: T): Outcome {
  const nodes = new NodeStore(t, towers)
  t.code.remove({ nodes, x })
  const kept = nodes.original.filter(({ key }) => key !== x)
  expectSkipList(t, nodes, kept)
  return { calls: nodes.calls, height: 0 }
}

const operations = ['search', 'insert', 'remove'] as const

function measure(
  t: T,
  operation: (typeof operations)[number],
  input: Query,
): Record<'n' | 'moves' | 'calls' | 'limit', number> {
  t.restartReplay()
  const { calls, height } = { search, insert, remove }[operation](input, t)
  const moves = searchPlaces(input.towers, input.x).length - 1
  return { n: input.towers.length, moves, calls, limit: 16 * (moves + height) + 100 }
}

/** In a `flat` list only the last tower rises above the rest, so a search that starts any lower walks past them all. */
function shapedTowers(t: T, shape: 'balanced' | 'tossed' | 'flat', n: number): Tower[] {
  const heightOf = {
    balanced: (place: number) => 31 - Math.clz32(place & -place),
    tossed: () => tossedHeight(t.random),
    flat: (place: number) => (place === n ? 6 : 5),
  }[shape]
  return evenTowers(range(1, n + 1).map(heightOf))
}

const budget = { fuel: 400e6, fuelPerCall: 8e6 }
const towers = evenTowers([1, 0, 2, 0, 1]).map(({ key, height }) => ({ key: 5n * key, height }))

export default exercise({ title: 'A skip list', difficulty: 'medium', functions, messages })
  .check({
    id: 'search',
    title: 'search finds exactly the keys in the list',
    points: 1,
    ...budget,
    input: query,
    examples: [40n, 45n].map((x) => ({ towers, x })),
    cases: queries,
    test: search,
  })
  .check({
    id: 'insert',
    title: 'insert links the new node on all of its levels',
    points: 3,
    ...budget,
    input: query.extend({ coins: z.array(z.boolean()).max(12) }),
    examples: [45n, 30n].map((x) => ({ towers, x, coins: [true, false] })),
    *cases(random) {
      let count = 0
      for (const input of queries(random)) {
        // Either side of the coin may be the one that makes a tower grow.
        const height = count++ % 5
        for (const heads of holds(input) ? [true] : [true, false]) {
          yield { ...input, coins: range(height + 1).map((toss) => toss < height === heads) }
        }
      }
    },
    test: (input, t) => insert(input, t, loadedRng(t, input.coins)),
  })
  .check({
    id: 'remove',
    title: 'remove unlinks the node from all of its levels',
    points: 2,
    ...budget,
    input: query,
    examples: [30n, 45n].map((x) => ({ towers, x })),
    cases: queries,
    test: remove,
  })
  .check({
    id: 'heights',
    title: 'A new node has height h with chance 2^−(h+1)',
    points: 2,
    requires: ['insert'],
    fixedLuck: true,
    fuel: 1500e6,
    fuelPerCall: 30e6,
    falseFailure: 100 * RISK_PER_TEST,
    input: query.refine((input) => !holds(input), 'x must not be in the list'),
    examples: [{ towers: [], x: 1n }],
    cases: () => [
      { towers, x: 45n },
      { towers: evenTowers([0, 0, 0]), x: 0n },
    ],
    test(input, t) {
      const grow = (rng: Rng): number => insert(input, t, rng).height
      const rng = t.rng()
      grow(rng)
      if (rng.draws === 0) t.fail('noRandomness')
      expectUnbiased(t, grow)
      expectUncapped(t, grow)
    },
  })
  .check({
    id: 'cost',
    title: 'Each operation follows the search path',
    points: 2,
    requires: [...operations],
    fixedLuck: true,
    fuel: 400e6,
    fuelPerCall: 8e6,
    input: z.object({
      operation: z.enum(operations),
      shape: z.enum(['balanced', 'tossed', 'flat']),
      n: z.int().min(0).max(1024),
      x: key,
    }),
    examples: [{ operation: 'search', shape: 'balanced', n: 255, x: 510n }],
    *cases(random) {
      for (const [operation, x] of product(operations, [1n, 512n, 1021n, 1022n, 1023n])) {
        yield { operation, shape: 'balanced' as const, n: 511, x }
      }
      for (const operation of operations) {
        yield { operation, shape: 'tossed' as const, n: 300, x: random.bigint(400n, 600n) }
        yield { operation, shape: 'flat' as const, n: 200, x: 401n }
      }
    },
    test({ operation, shape, n, x }, t) {
      const input = { towers: shapedTowers(t, shape, n), x }
      const { calls, limit } = measure(t, operation, input)
      if (calls <= limit) return
      const shorter = [8, 4, 2]
        .filter((part) => part <= n)
        .map((part) => ({
          towers: shapedTowers(t, shape, Math.floor(n / part)),
          x: x / BigInt(part),
        }))
      const costs = [...shorter, input].map((query) => measure(t, operation, query))
      const points = (field: 'calls' | 'limit') => costs.map((cost): [number, number] => [cost.n, cost[field]])
      const views = () => [budgetPlot(t, 'operations', points('calls'), points('limit'))]
      const last = costs[shorter.length]
      t.overBudget('tooManyCalls', last, { expected: `≤ ${last.limit}`, seen: last.calls, views })
    },
  })
