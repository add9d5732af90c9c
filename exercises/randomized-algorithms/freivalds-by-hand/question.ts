import { Fraction, product, question, range, sum, type Random } from 'pigeonhole/kit'

interface Params {
  a: number[][]
  b: number[][]
  c: number[][]
  r: number[]
}

const INDEXES = range(3)
const VECTORS: number[][] = product([0, 1], [0, 1], [0, 1])
/** What is added to one row of the product. These let 1, 2, 2, 3 and 4 of the vectors pass. */
const ROW_ERRORS = [
  [1, 1, 2],
  [2, -1, 0],
  [1, 1, -2],
  [1, 1, -1],
  [1, -1, 0],
]

const apply = (matrix: number[][], vector: number[]): number[] =>
  matrix.map((row) => sum(row.map((entry, j) => entry * vector[j])))

const transposed = (matrix: number[][]): number[][] => INDEXES.map((j) => matrix.map((row) => row[j]))

const multiplied = (a: number[][], b: number[][]): number[][] => a.map((row) => apply(transposed(b), row))

const differenceOf = ({ a, b, c }: Params): number[][] =>
  multiplied(a, b).map((row, i) => row.map((entry, j) => entry - c[i][j]))

/** Br, A(Br) and Cr. */
const roundOf = ({ a, b, c, r }: Params): number[][] => [apply(b, r), apply(a, apply(b, r)), apply(c, r)]

const passing = (params: Params): number[][] =>
  VECTORS.filter((r) => apply(differenceOf(params), r).every((entry) => entry === 0))

const chanceOf = (params: Params): Fraction => Fraction.of(passing(params).length, VECTORS.length)

const latex = (matrix: number[][]): string =>
  `\\begin{pmatrix} ${matrix.map((row) => row.join(' & ')).join(' \\\\ ')} \\end{pmatrix}`

function draw(random: Random): Params {
  const [a, b] = range(2).map(() => INDEXES.map(() => random.shuffled(range(4)).slice(0, 3)))
  const c = multiplied(a, b)
  const wrongRow = random.pick(c)
  const errors = random.shuffled(random.pick(ROW_ERRORS))
  for (const j of INDEXES) wrongRow[j] += errors[j]
  return { a, b, c, r: random.shuffled([0, 1, 1]) }
}

/** Where the chance is 1/2, the bound and the chance of rejecting are right answers too. */
const unlessHalf = (params: Params, mistaken: Fraction): Fraction | undefined =>
  chanceOf(params).equals([1, 2]) ? undefined : mistaken

export default question({
  title: "Freivalds' check by hand",
  difficulty: 'medium',
  messages: {
    rowVector: 'These products take r as a row on the left. It is a column: multiply each row of the matrix by it.',
    onlyA: 'The second row is Ar here. Multiply A by the vector Br.',
    bound: '1/2 is an upper bound for every wrong product. Count the vectors that pass for this one.',
    rejected: 'This is the chance that the check rejects.',
    noZero: 'The vector of zeros can be drawn too, and it always passes.',
  },
  params: draw,
  values: (params) => ({
    matrixA: latex(params.a),
    matrixB: latex(params.b),
    matrixC: latex(params.c),
    br: roundOf(params)[0],
    abr: roundOf(params)[1],
    cr: roundOf(params)[2],
    matrixAB: latex(multiplied(params.a, params.b)),
    matrixD: latex(differenceOf(params)),
    vectors: passing(params).map((r) => `$(${r.join(', ')})$`),
    exact: chanceOf(params),
  }),
})
  .table({
    id: 'round',
    title: 'The three vectors, one in each row',
    points: 2,
    columns: [1, 2, 3],
    rows: ['Br', 'A(Br)', 'Cr'],
    answer: (params) => roundOf(params),
    mistakes: {
      rowVector: ({ a, b, c, r }) => roundOf({ a: transposed(a), b: transposed(b), c: transposed(c), r }),
      onlyA: ({ a, b, c, r }) => [apply(b, r), apply(a, r), apply(c, r)],
    },
  })
  .number({
    id: 'chance',
    title: 'The chance that one round accepts',
    points: 2,
    answer: (params) => chanceOf(params),
    mistakes: {
      bound: (params) => unlessHalf(params, Fraction.of(1, 2)),
      rejected: (params) => unlessHalf(params, Fraction.of(1).minus(chanceOf(params))),
      noZero: (params) => chanceOf(params).minus([1, VECTORS.length]),
    },
  })
