import { fn, Mem, Rng, z, type Tester } from 'pigeonhole/kit'

export const functions = {
  build: fn({ keys: z.array(z.int64()), mem: Mem, rng: Rng }, z.void(), 'Stores the keys in mem, in any layout.'),
  contains: fn({ mem: Mem, x: z.int64() }, z.boolean(), 'Has nothing but the memory, and only reads it.'),
}

export const messages = {
  missed: '{call} says that {x} is absent, but it is one of the keys. Nothing but the memory survives from build.',
  phantom: '{call} says that {x} is present, but it is none of the keys.',
  tooManyReads:
    '{call} makes {reads} reads among n = {n} keys. The limit here is {limit}, for every lookup and every n.',
  tooManyWords: 'The dictionary of n = {n} keys takes {words} words. The limit here is {perKey}n + 16 = {limit}.',
  crowded:
    '{call} makes {reads} reads, and the limit is {limit}. The grader chose keys that your function sends to one place. build has to notice that, and draw again.',
  craftedMissed:
    'The grader looked for values that your function sends to one place, and ran build again with the same random answers on the keys {keys}. Now {call} says that {x} is absent. build has to notice a key that finds no place, and draw again.',
  craftedWords:
    'The grader looked for values that your function sends to one place, and ran build again with the same random answers on the keys {keys}. They take {words} words, and the limit is {limit}. build has to notice that, and draw again.',
  fingerprints:
    'When one key changes, only some {bits} bits of a word change with it, and a key has 61. So different keys leave the same memory, and contains cannot tell them apart. Store the whole key, not a hash of it.',
  crafted: 'build got the same random answers again, with the keys {keys}.',
  memory: 'The memory',
  reads: 'What this lookup read',
  address: 'address',
  word: 'word',
}

export type T = Tester<typeof functions, keyof typeof messages>
