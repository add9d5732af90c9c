/** The cases and the budgets of each check. */
import { product, range, z, type Random } from 'pigeonhole/kit'
import { awkwardKeys, each, MAX_KEY, randomSteps, shortSequences, simplerSteps, stepsInput } from '../steps'
import type { Operation, Step } from '../steps'

const ALL: Operation[] = ['insert', 'contains', 'remove']
const budgets = { fuel: 400e6, fuelPerCall: 3e6 }

function* mixedSequences(random: Random, operations: Operation[]): Generator<Step[]> {
  for (const length of [6, 8, 12, 20, 40]) {
    for (let i = 0; i < 16; i++) yield randomSteps(random, operations, length, range(-2, length >> 1))
  }
  const awkward = awkwardKeys(random, 20)
  yield [...each('insert', awkward), ...randomSteps(random, operations, 100, awkward)]
  for (const operation of operations) yield [...each('insert', range(40)), ...each(operation, range(-1, 41))]
  yield randomSteps(random, operations, 400, range(150))
}

function sequences(operations: Operation[], newOperations: Operation[], example: Step[]) {
  return {
    ...budgets,
    input: z.object({ steps: stepsInput(operations) }),
    examples: [{ steps: example }],
    *cases(random: Random) {
      for (const steps of shortSequences(newOperations, 4)) yield { steps }
      for (const steps of mixedSequences(random, operations)) yield { steps }
    },
    shrink: ({ steps }: { steps: Step[] }) => [...simplerSteps(steps)].map((simpler) => ({ steps: simpler })),
  }
}

export const searches = sequences(
  ['insert', 'contains'],
  ['insert', 'contains'],
  [...each('insert', [1, 2, 3, 5]), ...each('contains', [1, 4])],
)
export const removals = sequences(ALL, ['remove'], [...each('insert', [2, 1, 4, 3]), ...each('remove', [2, 7])])

export const several = {
  ...budgets,
  input: z.object({ first: stepsInput(ALL), second: stepsInput(ALL) }),
  examples: [{ first: each<Operation>('insert', [1, 2]), second: each<Operation>('insert', [2, 3]) }],
  cases: (random: Random) =>
    [2, 4, 8, 16, 32, 64, 64].map((length) => ({
      first: randomSteps(random, ALL, length, range(8)),
      second: randomSteps(random, ALL, length, range(8)),
    })),
}

/** The small run of a workload has this many times fewer keys. */
export const SHRINKAGE = 30

const pattern = z.object({
  then: z.enum(['find', 'miss', 'reinsert', 'fill', 'remove', 'remove-absent', 'peel']),
  descending: z.boolean(),
})

/** Sorted inserts make a path. What follows goes to its far end, again and again, unless splaying folds it. */
export function workload({ then, descending }: z.output<typeof pattern>, n: number): Step[] {
  const sign = descending ? -1 : 1
  const keys = range(then === 'fill' ? n >> 1 : n).map((i) => sign * (2 * i + 2))
  const gaps = keys.map((key) => key - sign)
  const afterwards: Record<typeof then, Step[]> = {
    find: each('contains', keys),
    miss: each('contains', gaps),
    reinsert: each('insert', keys),
    fill: each('insert', gaps),
    remove: each('remove', keys),
    'remove-absent': each('remove', gaps),
    // With the first key left in, each removed node has two subtrees, and its neighbour ends a long path.
    peel: each('remove', keys.slice(1)),
  }
  return [...each('insert', keys), ...afterwards[then]]
}

export const amortized = {
  fuel: 1500e6,
  fuelPerCall: 30e6,
  input: pattern.extend({ n: z.int().min(2400).max(3000) }),
  cases: () =>
    product(pattern.shape.then.options, [false, true]).map(([then, descending]) => ({ then, descending, n: 2400 })),
  shrink: false as const,
}

const RUN = 10

/** Short sorted runs are cheap to insert, and at random places they make no long path. */
export function manyKeys(random: Random, n: number): Step[] {
  const keys = range(Math.ceil(n / RUN))
    .map(() => random.int(-MAX_KEY, MAX_KEY - RUN))
    .flatMap((start) => range(start, start + RUN))
  return [...each('insert', keys), ...randomSteps(random, ALL, n >> 5, keys)]
}

export const large = {
  fuel: 1000e6,
  fuelPerCall: 30e6,
  input: z.object({ n: z.int().min(1).max(20_000) }),
  cases: () => [{ n: 20_000 }],
  shrink: false as const,
}
