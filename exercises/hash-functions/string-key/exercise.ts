import { exercise, expectGrowth, fn, P61, primeInput, z } from 'pigeonhole/kit'
import { drawTerms } from './picture'
import { hashCases, hashOf, keyOf, randomBytes, randomHash, strings, twinCases, twinOf } from './strings'

const Bytes = z.array(z.int())
const bytes = z.array(z.int().min(0).max(255)).max(255)
const fuelPerCall = ({ bytes }: { bytes: number[] }): number => 2e6 + 200_000 * bytes.length

export default exercise({
  title: 'Strings as keys',
  difficulty: 'medium',
  functions: {
    toKey: fn({ bytes: Bytes }, z.bigint(), 'The sum of bytes[i] * 256^i.'),
    hashBytes: fn(
      { a: z.int64(), b: z.int64(), p: z.int64(), m: z.int(), bytes: Bytes },
      z.int(),
      '((a*key + b) mod p) mod m, in time linear in the number of bytes.',
    ),
    twin: fn(
      { bytes: Bytes, p: z.int64() },
      Bytes.nullable(),
      'Another string of this length whose key is the same modulo p, if there is one.',
    ),
  },
  messages: {
    byteOrder: '{call} returned {seen}, but the right answer is {expected}. The first byte is the least significant.',
    inexact:
      '{call} returned {seen}, but the right answer is {expected}. With numbers this large, every step has to be exact.',
    terms: 'The terms of the key {key}',
    missedTwin: '{call} found no twin, but {twin} is one.',
    otherLength: '{call} returned a string of length {seen}, but a twin has the same length, {expected}.',
    notByte: '{call} returned a string that holds {value}, but a byte lies between 0 and 255.',
    sameString: '{call} returned the string that it was given. A twin is a different string.',
    notTwin:
      '{call} returned {twin}, whose key is {seen} modulo p, while the given key is {expected}. Some (a, b) tells them apart.',
  },
})
  .check({
    id: 'key',
    title: 'toKey reads the bytes as base-256 digits',
    points: 2,
    fuel: 200e6,
    fuelPerCall,
    input: z.object({ bytes }),
    examples: [{ bytes: [97, 98] }],
    cases: (random) => strings(random).map((bytes) => ({ bytes })),
    test({ bytes }, t) {
      const [seen, key] = [t.code.toKey({ bytes }), keyOf(bytes)]
      const reversed = seen === keyOf(bytes.toReversed())
      const views = () => drawTerms(t.say('terms', { key }), bytes)
      t.expect(seen, key, reversed ? 'byteOrder' : key >= 2n ** 31n ? 'inexact' : undefined, {}, { views })
    },
  })
  .check({
    id: 'hash',
    title: 'hashBytes is h_{a,b} of the key',
    points: 3,
    fuel: 400e6,
    fuelPerCall,
    input: z
      .object({
        a: z.bigint().min(1n),
        b: z.bigint().min(0n),
        p: primeInput(),
        m: z
          .int()
          .min(1)
          .max(2 ** 31),
        bytes,
      })
      .refine(({ a, b, p }) => a < p && b < p, 'a and b must be less than p'),
    examples: [{ a: 3n, b: 4n, p: 1009n, m: 100, bytes: [97, 98] }],
    cases: hashCases,
    test(input, t) {
      const seen = t.code.hashBytes(input)
      // In a small table, a wrong hash would too often match the reversed string's by chance.
      const reversed =
        input.m >= 100 && input.p >= 100n && seen === hashOf({ ...input, bytes: input.bytes.toReversed() })
      const views = () => drawTerms(t.say('terms', { key: keyOf(input.bytes) }), input.bytes)
      t.expect(seen, hashOf(input), reversed ? 'byteOrder' : input.p > 2n ** 26n ? 'inexact' : undefined, {}, { views })
    },
  })
  .check({
    id: 'linear',
    title: 'hashBytes takes linear time',
    points: 2,
    requires: ['hash'],
    fuel: 800e6,
    input: z.object({ p: primeInput() }),
    cases: () => [{ p: P61 }],
    shrink: false,
    test({ p }, t) {
      const run = (length: number): void => {
        const input = randomHash(t.random, p, randomBytes(t.random, length))
        t.expect(t.code.hashBytes(input), hashOf(input))
      }
      expectGrowth(t, { small: 400, large: 8000, ratio: 50, run })
    },
  })
  .check({
    id: 'twin',
    title: 'twin finds a string that always collides',
    points: 3,
    fuel: 400e6,
    fuelPerCall,
    input: z.object({ bytes, p: primeInput() }),
    examples: [
      { bytes: [97, 98], p: 257n },
      { bytes: [97], p: 257n },
    ],
    cases: twinCases,
    test({ bytes, p }, t) {
      const twin = t.code.twin({ bytes, p })
      if (twin === null) {
        const missed = twinOf(bytes, p)
        return missed && t.fail('missedTwin', { twin: missed })
      }
      t.expect(twin.length, bytes.length, 'otherLength')
      for (const value of twin) if (value < 0 || value > 255) t.fail('notByte', { value })
      if (keyOf(twin) === keyOf(bytes)) t.fail('sameString')
      const [seen, expected] = [keyOf(twin) % p, keyOf(bytes) % p]
      const views = () => [bytes, twin].flatMap((string) => drawTerms(t.say('terms', { key: keyOf(string) }), string))
      if (seen !== expected) t.fail('notTwin', { twin, seen, expected }, { views })
    },
  })
