import { fn, Mem, Rng, z, type Tester } from 'pigeonhole/kit'

export const functions = {
  fill: fn(
    { mem: Mem, rng: Rng },
    z.void(),
    'Allocates four tables of 256 words and fills them with random 32-bit values.',
  ),
  hash: fn({ mem: Mem, x: z.int() }, z.int(), 'The XOR of one word from each table, in [0, 2^32).'),
  dependentKeys: fn(
    { x: z.int(), y: z.int() },
    z.tuple([z.int(), z.int()]),
    'Two more keys, such that the four hashes XOR to 0 whatever the tables hold.',
  ),
}

export const messages = {
  tooFewWords: '{call} must allocate 1024 words. Words allocated: {size}.',
  unfilled: '{call} never wrote the word at address {address}.',
  wordTooLarge: '{call} left {word} at address {address}, but a word must be below 2^32.',
  tooLittleRandomness:
    '{call} drew too little from rng to make 1024 uniform, independent 32-bit words. Is each range the full 2^32?',
  signed: '{call} returned the negative number {seen}. Read as an unsigned 32-bit number, it is the right {expected}.',
  added: '{call} returned {seen}, which comes from adding the four words. Their XOR is {expected}.',
  oneTable:
    '{call} returned {seen}, which comes from looking up every byte in table 0. With a table for each it is {expected}.',
  wrongHash: '{call} returned {seen}, but the XOR of the four words is {expected}.',
  notAKey: '{call} returned {key}, which does not lie in [0, 2^32).',
  notDistinct: '{call} must return two keys that differ from each other and from x and y.',
  independent:
    'The four keys read word {byte} of table {table} an odd number of times, so their hashes do not always XOR to 0.',
  lookup: 'The words for key {x}',
  bytes: 'The bytes of the four keys',
  table: 'table',
  byte: 'byte',
  address: 'address',
  word: 'word',
  inserting: 'Key {key} goes into both tables.',
  onTabulation: 'A cuckoo table on your hash. Keys with no place: {homeless}',
  onRemainder: 'A cuckoo table on x mod m. Keys with no place: {homeless}',
}

export type T = Tester<typeof functions, keyof typeof messages>
