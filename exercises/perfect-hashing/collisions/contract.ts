import { fn, z, type Tester } from 'pigeonhole/kit'

const hashing = { keys: z.array(z.int64()), c: z.int64(), p: z.int64(), m: z.int() }

export const functions = {
  buckets: fn(hashing, z.array(z.array(z.int64())), 'm lists: list i holds the keys x with (c*x mod p) mod m = i.'),
  collisions: fn(hashing, z.int(), 'The number of ordered pairs of different keys that share a bucket.'),
  bestMultiplier: fn(
    { keys: z.array(z.int64()), p: z.int64(), m: z.int() },
    z.int64(),
    'A multiplier in [1, p-1] with the fewest collisions.',
  ),
}

export const messages = {
  bucketCount: '{call} returned {seen} lists, but there are m = {expected} buckets, the empty ones included.',
  wrongBucket: 'In the result of {call}, bucket {index} holds {seen}. It must hold {expected}, in any order.',
  unordered: '{call} returned {seen}, half of the right answer {expected}. The pairs (x, y) and (y, x) both count.',
  selfPairs: '{call} returned {seen}, but the right answer is {expected}. A key does not collide with itself.',
  wrongCount: '{call} returned {seen}, but {expected} ordered pairs of keys share a bucket.',
  outside: '{call} returned {c}, but a multiplier lies between 1 and p − 1.',
  notBest: '{call} returned c = {c}, which has Col = {seen}. With c = {best} it is only {expected}.',
  rightBuckets: 'The keys by bucket',
  byMultiplier: 'Col for each multiplier c',
}

export type T = Tester<typeof functions, keyof typeof messages>
