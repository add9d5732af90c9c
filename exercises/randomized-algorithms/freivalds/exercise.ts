import { Counter, exercise, expectGrowth, product, RISK_PER_TEST } from 'pigeonhole/kit'
import { functions, messages, type T } from './contract'
import {
  claimOf,
  hidingErrors,
  isRight,
  largeCase,
  largeClaim,
  likenesses,
  LIMIT,
  offBy,
  randomRows,
  SMALL_PRIMES,
  smallCase,
  VANISHING,
  withoutAnIndex,
  type Errors,
  type SmallCase,
} from './products'
import { BET_RISK, expectFewMisses, expectSound, verify } from './soundness'
import { expectFewSteeredMisses } from './steering'

/** Room to search for a random prime in every round, and for dozens of operations on each entry. */
const callFuel = (n: number, rounds: number): number => 15e6 + rounds * (2e6 + 40_000 * n * n)

const small = {
  fuel: 1200e6,
  fuelPerCall: ({ a, rounds }: SmallCase) => callFuel(a.length, rounds),
  falseFailure: 200 * RISK_PER_TEST,
  input: smallCase,
  shrink: withoutAnIndex,
  test(input: SmallCase, t: T): void {
    const { a, errors, rounds } = input
    // Sampling is dear, so its full size goes to the one case of each size that a sparse vector misses most often.
    const lastEntry =
      errors.length === 1 && errors[0].row + errors[0].column === 2 * a.length - 2 && errors[0].by === 1n
    const [maxRuns, samples] =
      rounds > 4
        ? [2, errors.some(({ by }) => by === -SMALL_PRIMES) ? 48 : 3]
        : lastEntry
          ? [a.length === 1 ? 300 : 80, 600]
          : [80, 48]
    expectSound(t, claimOf(input), input, maxRuns, samples)
    if (rounds > 1 && !isRight(errors)) expectFewSteeredMisses(t, claimOf(input), errors, rounds)
  },
}
const example = {
  a: [
    [1n, 2n],
    [3n, 4n],
  ],
  b: [
    [5n, 6n],
    [7n, 8n],
  ],
  rounds: 1,
}
const corner = (n: number, by = 1n): Errors => [{ row: n - 1, column: n - 1, by }]
/** Four errors that add up to 0 in every row and column. */
const cancelling = (n: number): Errors =>
  product([0, n - 1], [0, n - 1]).map(([row, column]) => ({ row, column, by: row === column ? 1n : -1n }))
const VANISHING_AT_TWO: Errors = product([0, 1], [0, 1]).map(([row, column]) => ({
  row,
  column,
  by: (-2n) ** BigInt(2 - row - column),
}))

export default exercise({ title: 'Freivalds’ check', difficulty: 'medium', functions, messages })
  .check({
    id: 'one-round',
    title: 'One round passes a right product, and a wrong one at most half of the time',
    points: 3,
    ...small,
    examples: [
      { ...example, errors: [] },
      { ...example, errors: corner(2) },
    ],
    *cases(random) {
      for (const n of [1, 2, 3, 5]) {
        const pair = (size: bigint) => ({ a: randomRows(random, n, size), b: randomRows(random, n, size), rounds: 1 })
        for (const size of [0n, 1n, 9n, 9n, 99n]) yield { ...pair(size), errors: [] }
        for (const errors of n > 3 ? [corner(n)] : hidingErrors(n)) yield { ...pair(9n), errors }
        yield { ...pair(0n), errors: corner(n, 2n) }
      }
      for (const errors of likenesses(example)) yield { ...example, errors }
    },
  })
  .check({
    id: 'exact',
    title: 'The arithmetic is exact',
    points: 2,
    requires: ['one-round'],
    ...small,
    fuel: 700e6,
    examples: [{ a: [[94906267n]], b: [[94906267n]], errors: corner(1, -1n), rounds: 1 }],
    *cases(random) {
      for (const [n, size] of product([1, 2, 3], [2n ** 31n, 2n ** 62n])) {
        for (const errors of [[], corner(n, -1n)])
          yield { a: randomRows(random, n, size), b: randomRows(random, n, size), errors, rounds: 1 }
      }
      for (const errors of [[], corner(2, -1n)])
        yield { a: randomRows(random, 2, 2n ** 128n), b: randomRows(random, 2, 1n), errors, rounds: 1 }
      for (const errors of [[], corner(1)]) yield { a: [[1n - LIMIT]], b: [[1n]], errors, rounds: 1 }
      for (const error of VANISHING) yield { ...offBy(error), rounds: 1 }
    },
  })
  .check({
    id: 'rounds',
    title: 'Each further round halves the chance of a miss',
    points: 2,
    requires: ['one-round'],
    ...small,
    fuel: 1800e6,
    examples: [{ ...example, errors: corner(2), rounds: 2 }],
    *cases(random) {
      for (const [rounds, n] of product([2, 3, 4, 11, 40], [1, 2])) {
        for (const errors of [[], corner(n, rounds === 2 ? 1n : 2n), ...(n > 1 ? [cancelling(n)] : [])]) {
          if (n * rounds !== 8) yield { a: randomRows(random, n, 9n), b: randomRows(random, n, 9n), errors, rounds }
        }
      }
      // A random modulus may do for one round, and still be drawn from too few for forty.
      yield { ...offBy(SMALL_PRIMES), rounds: 40 }
      // The powers of one number, drawn from 2 up, are blind to this error at their lowest draw.
      yield { ...example, errors: VANISHING_AT_TWO, rounds: 40 }
      // Code may treat tiny matrices apart.
      yield { a: randomRows(random, 8, 9n), b: randomRows(random, 8, 9n), errors: cancelling(8), rounds: 12 }
    },
  })
  .check({
    id: 'cost',
    title: 'It reads each matrix once a round, and works in quadratic time',
    points: 2,
    requires: ['one-round'],
    fuel: 500e6,
    fuelPerCall: ({ n, rounds }) => callFuel(n, rounds),
    input: largeCase,
    *cases() {
      for (const [n, rounds] of product([1, 2, 3, 6], [1, 2, 5]))
        for (const errors of [[], corner(n)]) yield { n, errors, rounds }
      yield { n: 72, errors: [], rounds: 1 }
    },
    shrink: false,
    test({ n, errors, rounds }, t) {
      const run = (size: number, stream: string): void => {
        const rng = t.rng(stream)
        const own = size === n ? errors : []
        const passed = verify(
          t,
          largeClaim(t.random, size, own, 2 ** 20),
          rounds,
          rng,
          new Counter(3 * size * size * rounds),
        )
        if (isRight(own)) t.expect(passed, true, 'rejectedRight')
        if (size >= 64 && rng.draws === 0) t.fail('noRandomness')
      }
      // Code may skip the zeros of its vector, so luck alone can move the cost of an entry by a factor near 2.
      if (n >= 64)
        expectGrowth(t, { small: n >> 3, large: n, ratio: 2 * (n / (n >> 3)) ** 2, smallTries: 6, largeTries: 3, run })
      else run(n, 'once')
    },
  })
  .check({
    id: 'large',
    title: 'No row or column of a large matrix goes unchecked',
    points: 1,
    requires: ['cost'],
    fuel: 800e6,
    fuelPerCall: ({ n, rounds }) => callFuel(n, rounds),
    falseFailure: 6 * (BET_RISK + 3 * RISK_PER_TEST),
    input: largeCase,
    *cases(random) {
      yield { n: 12, errors: [], rounds: 2 }
      yield { n: 16, errors: [{ row: random.int(5, 14), column: random.int(5, 14), by: 1n }], rounds: 1 }
      yield { n: 12, errors: cancelling(12), rounds: 40 }
      yield { n: 32, errors: corner(32), rounds: 1 }
      // A vector cut from one machine word repeats after 32 or 64 entries, or ends.
      yield* [
        { n: 33, errors: cancelling(33), rounds: 1 },
        { n: 65, errors: corner(65), rounds: 1 },
        { n: 65, errors: cancelling(65), rounds: 1 },
      ]
    },
    shrink: false,
    test({ n, errors, rounds }, t) {
      const claim = largeClaim(t.random, n, errors, 9)
      if (isRight(errors)) return expectSound(t, claim, { errors, rounds }, 0, 0)
      if (n <= 32) expectFewSteeredMisses(t, claim, errors, rounds)
      expectFewMisses(t, claim, rounds, n <= 16 ? 4 / 5 : 1)
    },
  })
