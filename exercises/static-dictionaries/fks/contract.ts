import { fn, Mem, Rng, z, type Tester } from 'pigeonhole/kit'

export const functions = {
  build: fn(
    { keys: z.array(z.int64()), mem: Mem, rng: Rng },
    z.void(),
    'Stores the keys in mem, in the layout of the statement.',
  ),
  contains: fn({ mem: Mem, x: z.int64() }, z.boolean(), 'At most 8 reads and no write.'),
}

export const messages = {
  noRecords: 'The header and the bucket records take {needed} words, but only {words} were allocated.',
  wrongM: 'Word 0 must hold m = max(1, n) = {m}, but it holds {seen}.',
  topOutside: 'The top level has a = {a} and b = {b}. It needs 1 ≤ a < p and 0 ≤ b < p.',
  overflow:
    'The top-level function leaves Σnᵢ² = {squares}, which is not below 6n = {limit}. Such a function has to be thrown away and drawn again, as often as it takes.',
  wrongSize:
    'The top-level function gives bucket {bucket} nᵢ = {keys}, so its size must be {expected}. Its record says {seen}.',
  blockOutside:
    'The cells of bucket {bucket} start at {offset} and number {size}. They must lie after the records, from {first} on, and within the {words} allocated words.',
  overlap: 'The cells of buckets {bucket} and {other} overlap at address {address}.',
  bucketOutside: 'Bucket {bucket} has a = {a} and b = {b}. With more than one cell it needs 1 ≤ a < p and 0 ≤ b < p.',
  collision:
    'The keys {key} and {other} both hash to cell {cell} of bucket {bucket}. Such a function has to be thrown away and drawn again, as often as it takes.',
  wrongCell: 'The key {key} belongs in cell {cell} of bucket {bucket}, at address {address}. That word holds {seen}.',
  strayWord: 'No key hashes to cell {cell} of bucket {bucket}, so address {address} must be empty. It holds {seen}.',
  tooManyWords: 'The table takes {words} words, and at most 3 + 4m + 6n = {limit} may be allocated.',
  missed: '{call} says that {x} is absent, but it is one of the keys.',
  phantom: '{call} says that {x} is present, but it is none of the keys.',
  sameTop:
    'Three independent random streams all gave the top level a = {a} and b = {b}. The function has to come from rng, or one set of keys defeats it every time.',
  sameBucket:
    'Three independent random streams all gave a bucket a = {a} and b = {b}. The function has to come from rng, or one set of keys defeats it every time.',
  unrepeatable:
    'The same keys and the same random answers gave two different tables. Take all randomness from rng, and keep nothing between calls.',
  header: 'The header',
  levels: 'The two levels',
  buckets: 'The keys by top-level bucket',
  bucket: 'bucket {index}',
  offset: 'offset',
  size: 'size',
}

export type T = Tester<typeof functions, keyof typeof messages>
