import { capability, fn, Rng, z, type Tester } from 'pigeonhole/kit'

export interface Table {
  readonly m: number
  readonly c: bigint
  size(bucket: number): number
  multiplier(bucket: number): bigint
  cell(bucket: number, index: number): bigint | null
}

const Table = capability<Table>('Table', {
  doc: 'A finished table. A lookup may make 6 calls.',
  properties: { m: z.int().describe('The number of buckets.'), c: z.int64().describe('The top multiplier.') },
  methods: {
    size: fn({ bucket: z.int() }, z.int(), 'How many cells the bucket has.'),
    multiplier: fn({ bucket: z.int() }, z.int64(), "The bucket's own multiplier."),
    cell: fn({ bucket: z.int(), index: z.int() }, z.int64().nullable(), 'The key in that cell, if there is one.'),
  },
})

const built = z.object({
  c: z.int64(),
  buckets: z.array(z.object({ c: z.int64(), cells: z.array(z.int64().nullable()) })),
})
export type Built = z.output<typeof built>

export const functions = {
  build: fn({ keys: z.array(z.int64()), p: z.int64(), rng: Rng }, built, 'A two-level table with 2n buckets.'),
  contains: fn({ table: Table, p: z.int64(), x: z.int64() }, z.boolean(), 'Whether x is a key of the table.'),
}

export const messages = {
  bucketCount: '{call} made {seen} buckets, but there must be 2n = {expected}, the empty ones included.',
  outside: '{call} uses the multiplier {c}, which is outside [1, p − 1].',
  crowded:
    'The top multiplier {c} leaves Col = {count}, which is over 2n = {limit}. Such a multiplier has to be drawn again, as often as it takes.',
  wrongSize: 'Bucket {bucket} gets nᵢ = {count} of the keys, so it needs 2nᵢ² = {expected} cells. It has {seen}.',
  collision:
    'With the multiplier {c}, the keys {key} and {other} share cell {index} of bucket {bucket}. Such a multiplier has to be drawn again, as often as it takes.',
  wrongCell: 'Cell {index} of bucket {bucket} must hold {expected}, but it holds {seen}.',
  missed: '{call} says that {x} is absent, but it is one of the keys.',
  phantom: '{call} says that {x} is present, but it is none of the keys.',
  walksOn: 'The bad multiplier {bad} was replaced by its neighbour {kept}. Each try must be a fresh draw from rng.',
  unrepeatable:
    'The same keys and the same random answers gave two different tables. Take all randomness from rng, and keep nothing between calls.',
  topLevel: 'The keys by bucket, with c = {c}',
  cells: 'The cells of each bucket, with c = {c} at the top',
}

export type T = Tester<typeof functions, keyof typeof messages>
