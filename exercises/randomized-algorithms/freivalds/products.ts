import { isPrime, product, range, z, type Random } from 'pigeonhole/kit'

export const LIMIT = 2n ** 130n
const entry = z.bigint().gt(-LIMIT).lt(LIMIT)
const index = z.int().min(0)
const square = z.array(z.array(entry).max(8)).min(1).max(8)
/** What is added to AB to get C. None means that C is right. */
const errors = z.array(z.object({ row: index, column: index, by: z.bigint() })).max(64)
const rounds = z.int().min(1).max(40)

export type Rows = bigint[][]
export type Errors = z.output<typeof errors>
export interface Claim {
  a: Rows
  b: Rows
  c: Rows
}

const fits = (n: number, list: Errors): boolean => list.every(({ row, column }) => row < n && column < n)

export const smallCase = z
  .object({ a: square, b: square, errors, rounds })
  .refine(
    ({ a, b }) => [b, ...a, ...b].every(({ length }) => length === a.length),
    'a and b must be square, and of one size',
  )
  .refine(({ a, errors }) => fits(a.length, errors), 'an error must lie inside the matrix')
  .refine(
    (input) =>
      claimOf(input)
        .c.flat()
        .every((value) => -LIMIT < value && value < LIMIT),
    'C must stay below 2^130',
  )
export type SmallCase = z.output<typeof smallCase>

export const largeCase = z
  .object({
    n: z.int().min(1).max(80),
    errors: errors.refine((list) => list.every(({ by }) => by * by < LIMIT), 'an error is too large'),
    rounds,
  })
  .refine(({ n, errors }) => fits(n, errors), 'an error must lie inside the matrix')
  .refine(({ n, rounds }) => n * n * rounds <= 6400, 'n² · rounds must be at most 6400')

function withErrors(c: Rows, list: Errors): Rows {
  for (const { row, column, by } of list) c[row][column] += by
  return c
}

export function claimOf({ a, b, errors }: { a: Rows; b: Rows; errors: Errors }): Claim {
  const c = a.map((row) => b.map((_, j) => row.reduce((total, value, k) => total + value * b[k][j], 0n)))
  return { a, b, c: withErrors(c, errors) }
}

export function isRight(list: Errors): boolean {
  const totals = new Map<string, bigint>()
  for (const { row, column, by } of list) totals.set(`${row} ${column}`, (totals.get(`${row} ${column}`) ?? 0n) + by)
  return [...totals.values()].every((total) => total === 0n)
}

export function randomRows(random: Random, n: number, size: bigint): Rows {
  return range(n).map(() => range(n).map(() => random.bigint(-size, size)))
}

/** Dense matrices whose product takes the checker only n² steps: B is a diagonal matrix plus one of rank one. */
export function largeClaim(random: Random, n: number, list: Errors, size: number): Claim {
  const vector = (): bigint[] => range(n).map(() => BigInt(random.int(-size, size)))
  const [u, v, diagonal] = [vector(), vector(), vector()]
  const a = range(n).map(() => vector().map((value) => value * BigInt(size + 3)))
  const b = u.map((left, i) => v.map((right, j) => left * right + (i === j ? diagonal[i] : 0n)))
  const c = a.map((row) => {
    const dot = row.reduce((total, value, k) => total + value * u[k], 0n)
    return row.map((value, j) => dot * v[j] + value * diagonal[j])
  })
  return { a, b, c: withErrors(c, list) }
}

/** Errors that hide from some careless choice of vector: one entry, or entries that cancel in a row, a column or both. */
export function hidingErrors(n: number): Errors[] {
  const last = n - 1
  const inRow = (weights: number[]): Errors => weights.map((by, column) => ({ row: last, column, by: BigInt(by) }))
  const lines = [
    [1, -1],
    [1, 1],
    [2, -1],
    [1, -2],
    [0, 1, -1],
    [1, 0, -1],
    [2, -3, 1],
    [1, -2, 1],
  ]
    .filter(({ length }) => length === n)
    .map(inRow)
  const block = product([0, last], [0, last]).map(([row, column]) => ({ row, column, by: row === column ? 1n : -1n }))
  return [
    ...product(range(n), range(n)).map(([row, column]) => [{ row, column, by: (row + column) % 2 ? -1n : 1n }]),
    ...lines,
    ...lines.map((line) => line.map(({ row, column, by }) => ({ row: column, column: row, by }))),
    ...(n > 1 ? [block] : []),
  ]
}

/** Errors that leave C a close relative of AB: negated, transposed, or with its rows or columns in reverse. */
export function likenesses(pair: { a: Rows; b: Rows }): Errors[] {
  const { c } = claimOf({ ...pair, errors: [] })
  const last = c.length - 1
  const relatives: ((i: number, j: number) => bigint)[] = [
    (i, j) => -c[i][j],
    (i, j) => c[j][i],
    (i, j) => c[last - i][j],
    (i, j) => c[i][last - j],
  ]
  const places = product(range(c.length), range(c.length))
  return relatives.map((entry) =>
    places.map(([row, column]) => ({ row, column, by: entry(row, column) - c[row][column] })),
  )
}

/** The longest product of the first primes that an error can be. */
export const SMALL_PRIMES = range(182)
  .map(BigInt)
  .filter(isPrime)
  .reduce((total, prime) => total * prime)

/** Numbers that vanish modulo a power of two, or modulo primes that people like, alone or together. */
export const VANISHING = [
  2n,
  2n ** 32n,
  2n ** 64n,
  2n ** 258n,
  (2n ** 61n - 1n) *
    (2n ** 31n - 1n) *
    1_000_000_007n *
    998_244_353n *
    1_000_000_009n *
    4_294_967_291n *
    4_294_967_311n,
  (2n ** 64n - 59n) * (2n ** 63n - 25n) * (10n ** 18n + 3n) * (10n ** 18n + 9n),
  (2n ** 89n - 1n) * (2n ** 127n - 1n) * 65_537n * 1_000_003n,
  (2n ** 107n - 1n) * (2n ** 62n - 57n) * (2n ** 53n - 111n) * 10_007n * 65_521n,
  (2n ** 128n - 159n) * 999_999_937n * 100_000_007n * (10n ** 12n + 39n),
  (2n ** 130n - 5n) * (2n ** 64n + 13n) * (2n ** 61n - 1n),
  2n ** 255n - 19n,
  SMALL_PRIMES,
]

/** A 1 by 1 claim that is off by `error`. AB may be far larger than any entry, and so may the error. */
export function offBy(error: bigint): Omit<SmallCase, 'rounds'> {
  const [a, b] = error < LIMIT / 2n ? [3n, 5n] : [LIMIT / 2n, error / (LIMIT / 2n)]
  return { a: [[a]], b: [[b]], errors: [{ row: 0, column: 0, by: -error }] }
}

/** The same case without one row and column. */
export function* withoutAnIndex(input: SmallCase): Generator<SmallCase> {
  for (const gone of range(input.a.length)) {
    const minor = (rows: Rows): Rows => rows.toSpliced(gone, 1).map((row) => row.toSpliced(gone, 1))
    const moved = (i: number): number => (i > gone ? i - 1 : i)
    const kept = input.errors.filter(({ row, column }) => row !== gone && column !== gone)
    yield {
      ...input,
      a: minor(input.a),
      b: minor(input.b),
      errors: kept.map(({ row, column, by }) => ({ row: moved(row), column: moved(column), by })),
    }
  }
}
