import { z } from 'zod'
import { capability, fn } from '../signature'
import { Counter, requireIndex } from './counter'

export interface Matrix {
  readonly n: number
  get(row: number, column: number): bigint
}

export const Matrix = capability<Matrix>('Matrix', {
  doc: 'An n by n matrix of integers.',
  properties: { n: z.int() },
  methods: { get: fn({ row: z.int(), column: z.int() }, z.bigint()) },
})

export class CountedMatrix implements Matrix {
  readonly n: number

  /** Matrices that share `gets` share one budget. */
  constructor(
    private readonly rows: readonly (readonly bigint[])[],
    readonly gets = new Counter(),
  ) {
    this.n = rows.length
  }

  get(row: number, column: number): bigint {
    requireIndex(row, this.n)
    requireIndex(column, this.n)
    this.gets.tick()
    return this.rows[row][column]
  }
}
