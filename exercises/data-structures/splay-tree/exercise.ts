import { classOf, exercise, expectGrowth, fn, treeView, z, type Tester } from 'pigeonhole/kit'
import { flawInKeys, type Flaw } from '../flaw'
import type { Step } from '../steps'
import { play, playInTurns, playQuickly, type Structure } from '../subject'
import { amortized, large, manyKeys, removals, searches, several, SHRINKAGE, workload } from './cases'
import { messages } from './messages'

type Node = { key: number; left: Node | null; right: Node | null; parent: Node | null }
const link = z.lazy(() => Node).nullable()
const Node: z.ZodType<Node> = z.object({ key: z.int(), left: link, right: link, parent: link }).meta({ title: 'Node' })

const functions = {
  SplayTree: classOf({
    fields: { root: link },
    methods: {
      insert: fn({ key: z.int() }, z.void()),
      contains: fn({ key: z.int() }, z.boolean()),
      remove: fn({ key: z.int() }, z.void()),
    },
  }),
}
type Rule = keyof typeof messages
type T = Tester<typeof functions, Rule>

/** The nodes under `root` are a search tree of exactly the set's keys, with right parent links. */
function flawInTree(root: Node | null, keys: Set<number>): Flaw<Rule, Node> | undefined {
  const held = new Map<number, Node>()
  const places = root ? [{ node: root, above: null as Node | null, low: -Infinity, high: Infinity }] : []
  for (const { node, above, low, high } of places) {
    const { key, left, right, parent } = node
    const flaw = (rule: Rule, values = {}): Flaw<Rule, Node> => ({ rule, values: { key, ...values }, at: node })
    if (held.has(key)) return flaw(held.get(key) === node ? 'notATree' : 'twice')
    if (key < low || key > high) return flaw('outOfOrder', { other: key < low ? low : high })
    if (above && parent !== above) return flaw('wrongParent', { above: above.key })
    if (!above && parent) return flaw('rootHasParent', { parent: parent.key })
    held.set(key, node)
    if (left) places.push({ node: left, above: node, low, high: key })
    if (right) places.push({ node: right, above: node, low: key, high })
  }
  return flawInKeys(held, keys)
}

/** After `insert` and `contains` the key is at the root, or if it is absent, its predecessor or its successor is. */
function flawAtRoot(root: Node | null, keys: Set<number>, step?: Step): Flaw<Rule, Node> | undefined {
  if (!root || !step || step[0] === 'remove' || root.key === step[1]) return undefined
  const [, key] = step
  if (keys.has(key)) return { rule: 'notAtRoot', values: { key, root: root.key }, at: root }
  const between = [...keys].find((other) => Math.min(key, root.key) < other && other < Math.max(key, root.key))
  if (between !== undefined) return { rule: 'notNeighbour', values: { between, root: root.key }, at: root }
}

function newTree(t: T, title: Rule = 'yourTree'): Structure<Rule> {
  const tree = new t.code.SplayTree()
  const flawIn = (root: Node | null, keys: Set<number>, step?: Step): Flaw<Rule, Node> | undefined =>
    flawInTree(root, keys) ?? flawAtRoot(root, keys, step)
  return {
    perform: ([operation, key]) => tree[operation]({ key }),
    flaw: (keys, step) => flawIn(t.read(tree).root, keys, step),
    draw(keys, step) {
      const { root } = t.read(tree)
      const broken = flawIn(root, keys, step)?.at
      return treeView(t.say(title), root, {
        label: (node) => `${node.key}`,
        children: (node) => [node.left, node.right],
        parent: (node) => node.parent,
        tone: (node) => node === broken && 'bad',
      })
    },
  }
}

export default exercise({ title: 'Splay tree', difficulty: 'medium', functions, messages })
  .check({
    id: 'search',
    title: 'insert and contains keep a search tree, and bring the key to the root',
    points: 3,
    ...searches,
    test: ({ steps }, t) => play(t, newTree(t), steps),
  })
  .check({
    id: 'remove',
    title: 'remove takes out exactly its key',
    points: 2,
    requires: ['search'],
    ...removals,
    test: ({ steps }, t) => play(t, newTree(t), steps),
  })
  .check({
    id: 'several',
    title: 'Two trees do not disturb each other',
    points: 1,
    requires: ['remove'],
    ...several,
    test: ({ first, second }, t) => playInTurns(t, [newTree(t), newTree(t, 'secondTree')], first, second),
  })
  .check({
    id: 'amortized',
    title: 'Any m calls take O(m log n) work',
    points: 3,
    requires: ['remove'],
    ...amortized,
    test({ n, ...pattern }, t) {
      const run = (size: number): void => playQuickly(t, newTree(t), workload(pattern, size))
      // The logarithm at most doubles between the two sizes, and as much again is left for luck.
      expectGrowth(t, { small: Math.ceil(n / SHRINKAGE), large: n, ratio: 4 * SHRINKAGE, run })
    },
  })
  .check({
    id: 'large',
    title: 'A tree holds 20,000 keys',
    points: 1,
    requires: ['amortized'],
    ...large,
    test: ({ n }, t) => playQuickly(t, newTree(t), manyKeys(t.random, n)),
  })
