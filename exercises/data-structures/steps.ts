/** Sequences of operations on a set, as the cases of this pack hold them. */
import { product, range, z, type Random } from 'pigeonhole/kit'

export type Operation = 'insert' | 'contains' | 'remove'
export type Step<O extends Operation = Operation> = [operation: O, key: number]

export const MAX_KEY = 2 ** 50 - 1
const MAX_STEPS = 600
/** Up to this length, shrinking tries to leave out any two steps. */
const MAX_PAIRED = 9

export function stepsInput<O extends Operation>(operations: O[], low = -MAX_KEY, high = MAX_KEY): z.ZodType<Step<O>[]> {
  return z.array(z.tuple([z.enum(operations), z.int().min(low).max(high)])).max(MAX_STEPS)
}

export function each<O extends Operation>(operation: O, keys: number[]): Step<O>[] {
  return keys.map((key) => [operation, key])
}

/** Changes `keys` as the step should change the student's set. */
export function applyTo(keys: Set<number>, [operation, key]: Step): void {
  if (operation === 'insert') keys.add(key)
  if (operation === 'remove') keys.delete(key)
}

/** Each order of up to `most` inserts, followed by each operation on each key and on each gap. The shortest come first. */
export function* shortSequences<O extends Operation>(operations: O[], most: number): Generator<Step<O | 'insert'>[]> {
  for (const count of range(most + 1)) {
    const keys = range(count).map((i) => 2 * i)
    const orders = product(...keys.map(() => keys)).filter((order) => new Set(order).size === count)
    for (const [order, operation, key] of product(orders, operations, range(-1, 2 * count))) {
      yield [...each('insert', order), [operation, key]]
    }
  }
}

/** Half of the steps are inserts. With a small pool of keys, the others often meet a key that is present. */
export function randomSteps<O extends Operation>(
  random: Random,
  operations: O[],
  length: number,
  pool: number[],
): Step<O | 'insert'>[] {
  return range(length).map(() => [random.coin() ? 'insert' : random.pick(operations), random.pick(pool)])
}

/** Keys that 32 bits, or an order by digits, would confuse. */
export function awkwardKeys(random: Random, count: number): number[] {
  const fixed = [0, -1, 9, 10, 2 ** 31, 2 ** 32, 2 ** 32 + 9, MAX_KEY, MAX_KEY - 1, -MAX_KEY]
  return [...fixed, ...range(count).map(() => random.int(-MAX_KEY, MAX_KEY))]
}

/** What the grader's own shrinking, which changes one thing at a time, would not try. */
export function* simplerSteps<O extends Operation>(steps: Step<O>[]): Generator<Step<O>[]> {
  const keys = [...new Set(steps.map(([, key]) => key))].sort((a, b) => a - b)
  yield steps.map(([operation, key]) => [operation, keys.indexOf(key) + 1])
  if (steps.length > MAX_PAIRED) return
  for (const [first, second] of product(range(steps.length), range(steps.length))) {
    if (first < second) yield steps.filter((_, i) => i !== first && i !== second)
  }
}

/** For two instances that take turns: which of them makes each step. */
export function inTurns<S>(first: S[], second: S[]): [index: number, step: S][] {
  return range(Math.max(first.length, second.length)).flatMap((turn) =>
    [first, second].flatMap((steps, index): [number, S][] => (turn < steps.length ? [[index, steps[turn]]] : [])),
  )
}
