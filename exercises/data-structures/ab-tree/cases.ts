/** The cases and the budgets of each check. */
import { range, z, type Random } from 'pigeonhole/kit'
import { awkwardKeys, each, randomSteps, shortSequences, simplerSteps, stepsInput, type Step } from '../steps'

export interface Degrees {
  a: number
  b: number
}
type Operation = 'insert' | 'contains'
type Sequence = Degrees & { steps: Step<Operation>[] }

const OPERATIONS: Operation[] = ['insert', 'contains']
const degrees = { a: z.int().min(2).max(32), b: z.int().min(3).max(64) }
const canSplit = ({ a, b }: Degrees): boolean => b >= 2 * a - 1
const TOO_NARROW = 'b must be at least 2a - 1'
const sequence = z.object({ ...degrees, steps: stepsInput(OPERATIONS) }).refine(canSplit, TOO_NARROW)

const budgets = { fuel: 400e6, fuelPerCall: 3e6 }
const shrink = ({ a, b, steps }: Sequence): Sequence[] =>
  [...simplerSteps(steps)].map((other) => ({ a, b, steps: other }))

/** Odd and even b, each at the least that a allows and above it. */
// prettier-ignore
const DEGREES = [[2, 3], [2, 4], [3, 5], [2, 5], [3, 6], [4, 7], [2, 8], [5, 9], [4, 10]].map(([a, b]) => ({ a, b }))

export const small = {
  ...budgets,
  input: sequence.refine(({ b, steps }) => steps.length < b, 'there must be fewer than b steps'),
  examples: [{ a: 2, b: 6, steps: [...each('insert', [5, 2, 5]), ...each('contains', [2, 3])] }],
  *cases(random: Random) {
    for (const steps of shortSequences(OPERATIONS, 3)) yield { a: 2, b: 6, steps }
    const keys = awkwardKeys(random, 10)
    yield { a: 32, b: 64, steps: [...each('insert', keys), ...each('contains', [...keys, 1, 2 ** 33])] }
  },
  shrink,
}

/** Inserts the keys, and then looks for each, inserts each again, and looks into the gaps. */
function thorough(keys: number[]): Step<Operation>[] {
  const gaps = keys.filter((_, i) => i % 3 === 0).map((key) => key - Math.sign(key))
  return [...each('insert', keys), ...each('contains', keys), ...each('insert', keys), ...each('contains', gaps)]
}

export const splits = {
  ...budgets,
  input: sequence,
  examples: [{ a: 2, b: 3, steps: [...each('insert', range(1, 8)), ...each('contains', [6, 9])] }],
  *cases(random: Random) {
    for (const steps of shortSequences(OPERATIONS, 4)) yield { a: 2, b: 3, steps }
    for (const { a, b } of DEGREES) {
      const keys = range(Math.min(3 * b * a, 70)).map((i) => 2 * i - 6)
      for (const order of [keys, keys.toReversed(), random.shuffled(keys)]) yield { a, b, steps: thorough(order) }
      yield { a, b, steps: randomSteps(random, OPERATIONS, 120, range(90)) }
    }
    yield { a: 2, b: 3, steps: thorough(awkwardKeys(random, 20)) }
    for (const b of [63, 64]) yield { a: 32, b, steps: thorough(random.shuffled(range(140))) }
  },
  shrink,
}

export const several = {
  ...budgets,
  input: z.object({ first: sequence, second: sequence }),
  examples: [
    { first: { a: 2, b: 3, steps: each('insert', [1, 2, 3]) }, second: { a: 3, b: 5, steps: each('insert', [3, 4]) } },
  ],
  cases: (random: Random) =>
    range(6).map((i) => {
      const [first, second] = [DEGREES[i], DEGREES[5 - i]].map(({ a, b }) => ({
        a,
        b,
        steps: [...each('insert', random.shuffled(range(20))), ...randomSteps(random, OPERATIONS, 20, range(30))],
      }))
      return { first, second }
    }),
}

/** The small run of a workload has this many times fewer keys. */
export const SHRINKAGE = 32
const order = z.enum(['ascending', 'descending', 'random'])

export function workload(random: Random, how: z.output<typeof order>, n: number): Step[] {
  const keys = range(n).map((i) => (how === 'descending' ? -2 * i : 2 * i))
  const probes = range(n >> 2).map(() => random.pick(keys) + random.int(0, 1))
  const again = range(n >> 4).map(() => random.pick(keys))
  const inserted = how === 'random' ? random.shuffled(keys) : keys
  return [...each('insert', inserted), ...each('contains', probes), ...each('insert', again)]
}

export const work = {
  fuel: 2000e6,
  fuelPerCall: 30e6,
  input: z.object({ ...degrees, order, n: z.int().min(4000).max(20_000) }).refine(canSplit, TOO_NARROW),
  cases: () => [
    { a: 2, b: 3, order: 'random' as const, n: 4000 },
    { a: 2, b: 4, order: 'descending' as const, n: 4000 },
    { a: 8, b: 16, order: 'ascending' as const, n: 20_000 },
  ],
  shrink: false as const,
}
