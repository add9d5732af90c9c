import { classOf, exercise, expectGrowth, fn, treeView, z, type Tester } from 'pigeonhole/kit'
import { flawInKeys, type Flaw } from '../flaw'
import { play, playInTurns, playQuickly, type Structure } from '../subject'
import { several, SHRINKAGE, small, splits, work, workload, type Degrees } from './cases'
import { messages } from './messages'

type ABNode = { keys: number[]; children: ABNode[] }
const ABNode: z.ZodType<ABNode> = z
  .object({ keys: z.array(z.int()), children: z.array(z.lazy(() => ABNode)) })
  .meta({ title: 'ABNode' })

const functions = {
  ABTree: classOf({
    params: { a: z.int(), b: z.int() },
    fields: { root: ABNode },
    methods: { insert: fn({ key: z.int() }, z.void()), contains: fn({ key: z.int() }, z.boolean()) },
  }),
}
type Rule = keyof typeof messages
type T = Tester<typeof functions, Rule>

function flawIn(root: ABNode, { a, b }: Degrees, set: Set<number>): Flaw<Rule, ABNode> | undefined {
  const held = new Map<number, ABNode>()
  const met = new Set<ABNode>()
  const places = [{ node: root, depth: 0, low: -Infinity, high: Infinity }]
  let leafDepth: number | undefined
  for (const { node, depth, low, high } of places) {
    const { keys, children } = node
    const flaw = (rule: Rule, values = {}): Flaw<Rule, ABNode> => ({ rule, values: { key: keys, ...values }, at: node })
    const fewest = depth > 0 ? a - 1 : Math.min(children.length, 1)
    if (met.has(node)) return flaw('notATree')
    met.add(node)
    if (keys.length > b - 1) return flaw('tooManyKeys', { count: keys.length, limit: b - 1 })
    if (keys.length < fewest) return flaw('tooFewKeys', { count: keys.length, limit: fewest })
    const bounds = [low, ...keys, high]
    for (const [i, key] of keys.entries()) {
      if (held.has(key)) return flaw('twice', { key })
      if (key < bounds[i] || key > high) return flaw('outOfOrder', { key, other: key > high ? high : bounds[i] })
      held.set(key, node)
    }
    if (children.length === 0 && depth !== (leafDepth ??= depth))
      return flaw('unevenLeaves', { depth, other: leafDepth })
    if (children.length > 0 && children.length !== keys.length + 1) {
      return flaw('childCount', { count: children.length, wanted: keys.length + 1 })
    }
    children.forEach((child, i) => places.push({ node: child, depth: depth + 1, low: bounds[i], high: bounds[i + 1] }))
  }
  return flawInKeys(held, set)
}

/** `eachStep` says that the tree is read after every call, so that a search can be held against the reading before it. */
function newTree(t: T, degrees: Degrees, eachStep: boolean, title: Rule = 'yourTree'): Structure<Rule> {
  const tree = new t.code.ABTree(degrees)
  let before = ''
  return {
    perform: ([operation, key]) => (operation === 'insert' ? tree.insert({ key }) : tree.contains({ key })),
    flaw(keys, step) {
      const { root } = t.read(tree)
      const flaw = flawIn(root, degrees, keys)
      if (flaw || !eachStep) return flaw
      const now = JSON.stringify(root)
      if (step?.[0] === 'contains' && now !== before) return { rule: 'changed' }
      before = now
    },
    draw(keys) {
      const { root } = t.read(tree)
      const broken = flawIn(root, degrees, keys)?.at
      return treeView(t.say(title), root, {
        label: (node) => node.keys.slice(0, 64).join(' ') || '∅',
        children: (node) => node.children,
        tone: (node) => node === broken && 'bad',
      })
    },
  }
}

export default exercise({ title: '(a, b)-tree', difficulty: 'medium', functions, messages })
  .check({
    id: 'small',
    title: 'insert and contains work before the root splits',
    points: 1,
    ...small,
    test: ({ steps, ...degrees }, t) => play(t, newTree(t, degrees, true), steps),
  })
  .check({
    id: 'splits',
    title: 'Splits keep the rules of an (a, b)-tree',
    points: 5,
    requires: ['small'],
    ...splits,
    test: ({ steps, ...degrees }, t) => play(t, newTree(t, degrees, true), steps),
  })
  .check({
    id: 'several',
    title: 'Two trees do not disturb each other',
    points: 1,
    requires: ['splits'],
    ...several,
    test({ first, second }, t) {
      const pair = [newTree(t, first, true), newTree(t, second, true, 'secondTree')]
      playInTurns(t, pair, first.steps, second.steps)
    },
  })
  .check({
    id: 'work',
    title: 'Any m calls take O(m b log n) work',
    points: 3,
    requires: ['splits'],
    ...work,
    test({ n, order, ...degrees }, t) {
      const run = (size: number): void => playQuickly(t, newTree(t, degrees, false), workload(t.random, order, size))
      // The depth at most doubles between the two sizes, and as much again is left for nodes that are fuller.
      expectGrowth(t, { small: Math.ceil(n / SHRINKAGE), large: n, ratio: 4 * SHRINKAGE, run })
    },
  })
