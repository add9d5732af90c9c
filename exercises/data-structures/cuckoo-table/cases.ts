/**
 * The cases and the budgets of each check. Which keys collide is a matter of luck, and so is whether a slip in a rare
 * branch shows. All checks therefore have the same luck on every seed.
 */
import { allDistinct, range, z, type Random } from 'pigeonhole/kit'
import { each, randomSteps, shortSequences, stepsInput, type Operation, type Step } from '../steps'

const ALL: Operation[] = ['insert', 'contains', 'remove']
const MAX_KEY = 2 ** 32 - 1
const steps = stepsInput(ALL, 0, MAX_KEY)
const common = { fuel: 600e6, fuelPerCall: 40e6, fixedLuck: true }
/** With few keys, an endless loop can be stopped much sooner. */
const fuelPerCall = (input: { steps: Step[] }): number => 5e6 + 200_000 * input.steps.length

const someKeys = (random: Random, count: number): number[] => [
  ...new Set([0, MAX_KEY, 2 ** 31, ...range(count - 3).map(() => random.int(0, MAX_KEY))]),
]

/** Inserts the keys, and then looks for each, inserts each again, and removes each. */
const thorough = (keys: number[]): Step[] =>
  (['insert', 'contains', 'insert', 'remove'] as const).flatMap((operation) => each<Operation>(operation, keys))

export const set = {
  ...common,
  fuelPerCall,
  input: z.object({ steps }),
  examples: [{ steps: [...each('insert', [7, 0, 7, 21]), ...each('remove', [7]), ...each('contains', [0, 7])] }],
  *cases(random: Random) {
    for (const short of shortSequences(ALL, 2)) yield { steps: short.map(([name, key]): Step => [name, key + 1]) }
    for (let i = 0; i < 40; i++)
      yield { steps: [...thorough(someKeys(random, 4)), ...randomSteps(random, ALL, 20, range(4))] }
  },
}

export const grows = {
  ...common,
  fuelPerCall,
  input: z.object({ steps }),
  examples: [{ steps: each<Operation>('insert', range(1, 11)) }],
  *cases(random: Random) {
    for (const count of [10, 20, 40, 40, 70, 140]) yield { steps: thorough(someKeys(random, count)) }
    yield { steps: thorough(range(70)) }
    yield { steps: randomSteps(random, ALL, 500, someKeys(random, 120)) }
    // Removing an absent key must not make the table think that it has room.
    yield {
      steps: range(70).flatMap((key): Step[] => [
        ['insert', key],
        ['remove', key + 100],
      ]),
    }
  },
}

export const badLuck = {
  ...common,
  fuelPerCall,
  input: z.object({ steps, unluckyDraws: z.array(z.int().min(0).max(20)).max(6) }),
  examples: [{ steps: each<Operation>('insert', [1, 2, 3]), unluckyDraws: [0, 1] }],
  *cases(random: Random) {
    for (const count of [3, 6, 40]) {
      for (const unluckyDraws of [
        range(2),
        range(4),
        range(6),
        range(2, 4),
        range(2, 6),
        range(4, 8),
        range(2, 8),
        range(4, 10),
        [0, 3],
        [1, 2],
      ]) {
        const keys = someKeys(random, count)
        yield { steps: [...each<Operation>('insert', random.shuffled(keys)), ...each('contains', keys)], unluckyDraws }
      }
    }
    yield { steps: thorough([1, 0, 2]), unluckyDraws: range(4) }
  },
}

export const twoSlots = {
  ...common,
  input: z.object({
    keys: z.array(z.int().min(0).max(MAX_KEY)).min(3).max(100).refine(allDistinct, 'the keys must be distinct'),
  }),
  cases: (random: Random) => [3, 5, 10, 40].map((count) => ({ keys: random.shuffled(someKeys(random, count)) })),
}

export const several = {
  ...common,
  input: z.object({ first: steps, second: steps }),
  examples: [{ first: each<Operation>('insert', [1, 2]), second: each<Operation>('insert', [2, 3]) }],
  cases: (random: Random) => [
    { first: each<Operation>('insert', range(40)), second: each<Operation>('insert', range(20, 60)) },
    { first: each<Operation>('insert', range(70)), second: range(70).flatMap((key) => thorough([key])) },
    { first: randomSteps(random, ALL, 60, range(20)), second: randomSteps(random, ALL, 60, range(20)) },
  ],
}

/** The small run of a workload has this many times fewer keys. */
export const SHRINKAGE = 32

export function workload(random: Random, n: number): Step[] {
  const keys = someKeys(random, n)
  return [...each('insert', keys), ...randomSteps(random, ALL, n, [...keys, ...someKeys(random, n >> 2)])]
}

export const work = {
  ...common,
  fuel: 1500e6,
  fuelPerCall: 500e6,
  input: z.object({ n: z.int().min(4000).max(6000) }),
  cases: () => [{ n: 5000 }],
  shrink: false as const,
}
