import {
  cell,
  CountedMatrix,
  Counter,
  enumerate,
  exercise,
  expectGrowth,
  fn,
  Fraction,
  Matrix,
  Odds,
  product,
  range,
  RISK_PER_TEST,
  Rng,
  z,
  type TableView,
  type Tester,
} from 'pigeonhole/kit'
import {
  claimOf,
  hidingErrors,
  isRight,
  largeCase,
  largeClaim,
  randomRows,
  smallCase,
  VANISHING,
  withoutAnIndex,
  type Claim,
  type Errors,
  type SmallCase,
} from './products'

const functions = {
  verify: fn(
    { a: Matrix, b: Matrix, c: Matrix, rounds: z.int(), rng: Rng },
    z.boolean(),
    'Whether AB = C, with a one-sided error of at most 2^-rounds.',
  ),
}
const messages = {
  rejectedRight: '{call} returned false, but AB = C. A right product has to pass whatever rng answers.',
  acceptedWrong: 'AB ≠ C, yet {call} returns true with chance {chance}. The most that is allowed is {bound}.',
  noRandomness:
    '{call} took nothing from rng. A vector that is the same every time misses some wrong product every time.',
}
type T = Tester<typeof functions, keyof typeof messages>

function verify(t: T, { a, b, c }: Claim, rounds: number, rng: Rng, gets = new Counter()): boolean {
  return t.code.verify({
    a: new CountedMatrix(a, gets),
    b: new CountedMatrix(b, gets),
    c: new CountedMatrix(c, gets),
    rounds,
    rng,
  })
}

function draw(claim: Claim, errors: Errors): TableView[] {
  const isWrong = (i: number, j: number): boolean =>
    errors.some(({ row, column, by }) => row === i && column === j && by !== 0n)
  return (claim.a.length > 8 ? [] : (['a', 'b', 'c'] as const)).map((name) => ({
    kind: 'table',
    title: name.toUpperCase(),
    rows: claim[name].map((row, i) => ({
      cells: row.map((value, j) => cell(value, name === 'c' && isWrong(i, j) && 'bad')),
    })),
  }))
}

/** A right product passes on every path that is walked, and a wrong one passes rarely enough. */
function expectSound(
  t: T,
  claim: Claim,
  { errors, rounds }: Pick<SmallCase, 'errors' | 'rounds'>,
  maxRuns: number,
  samples: number,
): void {
  const views = (): TableView[] => draw(claim, errors)
  if (isRight(errors)) {
    enumerate(
      t,
      (rng) => t.expect(verify(t, claim, rounds, rng), true, 'rejectedRight', {}, { views }),
      Math.max(1, Math.min(maxRuns, 8)),
    )
    t.restartReplay()
    return t.expect(verify(t, claim, rounds, t.rng()), true, 'rejectedRight', {}, { views })
  }
  const bound = Fraction.of(1n, 2n ** BigInt(rounds))
  const chance = new Odds(t, (rng) => verify(t, claim, rounds, rng), { maxRuns, samples }).above(
    (passed) => passed,
    bound,
  )
  if (chance) t.fail('acceptedWrong', { chance, bound }, { expected: `≤ ${bound}`, seen: chance, views })
}

const small = {
  fuel: 400e6,
  fuelPerCall: ({ a, rounds }: SmallCase) => 3e6 + 10_000 * a.length ** 2 * rounds,
  falseFailure: 200 * RISK_PER_TEST,
  input: smallCase,
  shrink: withoutAnIndex,
  test(input: SmallCase, t: T): void {
    const { a, errors, rounds } = input
    // Sampling is dear, so its full size goes to the one case of each size that a sparse vector misses most often.
    const lastEntry =
      errors.length === 1 && errors[0].row + errors[0].column === 2 * a.length - 2 && errors[0].by === 1n
    expectSound(t, claimOf(input), input, rounds > 4 ? 3 : 80, rounds > 4 ? 3 : lastEntry ? 600 : 48)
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
    },
  })
  .check({
    id: 'exact',
    title: 'The arithmetic is exact',
    points: 2,
    requires: ['one-round'],
    ...small,
    examples: [{ a: [[94906267n]], b: [[94906267n]], errors: corner(1, -1n), rounds: 1 }],
    *cases(random) {
      for (const [n, size] of product([1, 2, 3], [2n ** 31n, 2n ** 62n])) {
        for (const errors of [[], corner(n, -1n)])
          yield { a: randomRows(random, n, size), b: randomRows(random, n, size), errors, rounds: 1 }
      }
      for (const errors of [[], corner(2, -1n)])
        yield { a: randomRows(random, 2, 2n ** 128n), b: randomRows(random, 2, 1n), errors, rounds: 1 }
      for (const [by, rounds] of product(VANISHING, [1, 20]))
        yield { a: [[3n]], b: [[5n]], errors: corner(1, by), rounds }
    },
  })
  .check({
    id: 'rounds',
    title: 'Each further round halves the chance of a miss',
    points: 2,
    requires: ['one-round'],
    ...small,
    examples: [{ ...example, errors: corner(2), rounds: 2 }],
    *cases(random) {
      for (const [rounds, n] of product([2, 3, 4, 11, 33, 40], [1, 2])) {
        const cancelling = [
          { row: 0, column: 0, by: 1n },
          { row: n - 1, column: n - 1, by: 1n },
          { row: 0, column: n - 1, by: -1n },
          { row: n - 1, column: 0, by: -1n },
        ]
        for (const errors of [[], corner(n, rounds === 2 ? 1n : 2n), ...(n > 1 ? [cancelling] : [])]) {
          if (n * rounds !== 8) yield { a: randomRows(random, n, 9n), b: randomRows(random, n, 9n), errors, rounds }
        }
      }
    },
  })
  .check({
    id: 'cost',
    title: 'It reads each matrix once a round, and works in quadratic time',
    points: 2,
    requires: ['one-round'],
    fuel: 300e6,
    fuelPerCall: ({ n, rounds }) => 3e6 + 15_000 * n * n * rounds,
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
        const passed = verify(t, largeClaim(t.random, size, own), rounds, rng, new Counter(3 * size * size * rounds))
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
    fuel: 1500e6,
    fuelPerCall: ({ n, rounds }) => 3e6 + 15_000 * n * n * rounds,
    falseFailure: 20 * RISK_PER_TEST,
    input: largeCase,
    *cases(random) {
      yield { n: 12, errors: [], rounds: 2 }
      yield { n: 12, errors: [{ row: random.int(5, 10), column: random.int(5, 10), by: 1n }], rounds: 1 }
      // A vector cut from one machine word repeats after 32 entries, or ends.
      const wrapped = product([0, 32], [0, 32]).map(([row, column]) => ({ row, column, by: row === column ? 1n : -1n }))
      yield* [
        { n: 33, errors: wrapped, rounds: 1 },
        { n: 65, errors: corner(65), rounds: 1 },
      ]
    },
    shrink: false,
    test: (input, t) => expectSound(t, largeClaim(t.random, input.n, input.errors), input, 0, 44),
  })
