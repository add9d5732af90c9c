import { exercise, fn, range, sum, z, type PlotView, type Random, type Tester } from 'pigeonhole/kit'
import { drawCosts, drawTree } from './pictures'
import { Tree } from './tree'

const functions = {
  thrash: fn(
    { a: z.int(), n: z.int(), count: z.int() },
    z.object({ setup: z.array(z.int()), attack: z.array(z.tuple([z.enum(['insert', 'delete']), z.int()])) }),
    'Keys to insert first, and then count operations that each cost as much as they can.',
  ),
}
const messages = {
  wrongCount: 'The attack must have exactly count = {count} operations, and it has {length}.',
  tooManyKeys: 'Inserting {key} takes the tree past n = {n} keys.',
  present: 'Key {key} is inserted while it is already in the tree.',
  absent: 'Key {key} is deleted while it is not in the tree.',
  cheapOnAverage:
    'The attack’s splits and merges total {total}. With h = {h} and count = {count}, the total must be at least {least}.',
  cheapOperation: 'Operation {index} of the attack costs {cost}, but each must cost h = {h}.',
  ready: 'The setup is done.',
  insert: 'Insert {key}. It costs {tight} in the (a, 2a−1)-tree and {roomy} in the (a, 2a)-tree.',
  delete: 'Delete {key}. It costs {tight} in the (a, 2a−1)-tree and {roomy} in the (a, 2a)-tree.',
  tree: '({a}, {b})-tree',
  costs: 'Splits and merges so far',
  operations: 'operations',
  needed: 'needed',
}
type T = Tester<typeof functions, keyof typeof messages>
type Task = { a: number; n: number; count: number }

const fewestKeys = (a: number, h: number): number => 2 * a ** h - 1
const heightFor = ({ a, n }: Task): number => range(1, 12).filter((h) => fewestKeys(a, h) <= n).length

/** Runs the submission's operations on both trees. `costs` are those of the attack in the (a, 2a-1)-tree. */
function play(task: Task, t: T, needed: number): { costs: number[]; firstStep: number; views: () => PlotView[] } {
  const { a, n, count } = task
  const { setup, attack } = t.code.thrash(task)
  if (attack.length !== count) t.fail('wrongCount', { count, length: attack.length })
  const trees = [new Tree(a, 2 * a - 1), new Tree(a, 2 * a)]
  const titles = trees.map(({ b }) => t.say('tree', { a, b }))
  const costs: number[][] = [[], []]
  const apply = (operation: 'insert' | 'delete', key: number): number[] => {
    const inserts = operation === 'insert'
    if (trees[0].has(key) === inserts) t.fail(inserts ? 'present' : 'absent', { key })
    if (inserts && trees[0].size === n) t.fail('tooManyKeys', { key, n })
    return trees.map((tree) => {
      const before = tree.cost
      tree[operation](key)
      return tree.cost - before
    })
  }
  const views = (): PlotView[] => [
    drawCosts(t.say('costs'), t.say('operations'), [
      ...titles.map((label, i) => ({ label, costs: costs[i] })),
      { label: t.say('needed'), costs: costs[0].map(() => needed), limit: true },
    ]),
  ]
  for (const key of setup) apply('insert', key)
  t.picture(() => [
    ...trees.flatMap((tree, i) => drawTree(tree, titles[i])),
    ...(costs[0].length === count ? views() : []),
  ])
  t.note('ready')
  const firstStep = t.step + 1
  for (const [operation, key] of attack) {
    const [tight, roomy] = apply(operation, key)
    costs[0].push(tight)
    costs[1].push(roomy)
    t.note(operation, { key, tight, roomy })
  }
  return { costs: costs[0], firstStep, views }
}

const tasks = {
  fuel: 1800e6,
  fuelPerCall: ({ n, count }: Task) => 1e6 + 100_000 * (n + count),
  input: z
    .object({ a: z.int().min(2).max(10), n: z.int().max(2000), count: z.int().min(2).max(100) })
    .refine(({ a, n }) => n >= 2 * a - 1, 'n must be at least 2a - 1'),
  examples: [{ a: 2, n: 20, count: 8 }],
  *cases(random: Random) {
    for (const [a, h] of [
      [2, 1],
      [2, 2],
      [3, 1],
      [2, 3],
      [3, 2],
      [10, 1],
      [2, 4],
      [2, 5],
    ]) {
      const [least, most] = [fewestKeys(a, h), fewestKeys(a, h + 1) - 1]
      yield* [
        { a, n: least, count: 2 + h },
        { a, n: most, count: random.int(2, 25) },
      ]
    }
    // Every other a, on both sides of a step of h.
    for (const a of range(4, 10)) yield { a, n: fewestKeys(a, 2) - (a % 2), count: a - 2 }
    yield { a: 5, n: fewestKeys(5, 3), count: 3 }
    // In floating point, log 243 / log 3 is just below 5, and log 1000 / log 10 just below 3.
    yield* [
      { a: 3, n: 485, count: 99 },
      { a: 2, n: random.int(1023, 1100), count: 100 },
      { a: 10, n: 1999, count: 7 },
    ]
  },
}

export default exercise({ title: 'Thrashing an (a, b)-tree', difficulty: 'hard', functions, messages })
  .check({
    id: 'on-average',
    title: 'The attack costs at least h/2 an operation on average',
    points: 5,
    ...tasks,
    test(task, t) {
      const h = heightFor(task)
      const { costs, views } = play(task, t, h / 2)
      const [total, least] = [sum(costs), Math.ceil((task.count * h) / 2)]
      if (total < least) t.fail('cheapOnAverage', { total, least, h, count: task.count }, { views })
    },
  })
  .check({
    id: 'every-operation',
    title: 'Every operation of the attack costs h',
    points: 5,
    requires: ['on-average'],
    ...tasks,
    test(task, t) {
      const h = heightFor(task)
      const { costs, firstStep, views } = play(task, t, h)
      const index = costs.findIndex((cost) => cost < h)
      if (index >= 0) t.fail('cheapOperation', { index, cost: costs[index], h }, { views, step: firstStep + index })
    },
  })
