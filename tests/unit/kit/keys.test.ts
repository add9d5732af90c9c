import fc from 'fast-check'
import { expect, test } from 'vitest'
import { adversarialKeySets, affineHash, collidingKeys, distinctKeys, lookalikes, P61 } from '@/grader/kit'
import { Random } from '@/grader/kit/random'

test('every key set has n distinct keys of the universe, however small that is', () => {
  const room = fc.oneof(fc.bigInt(1n, 20n), fc.bigInt(1n, 2n ** 70n))
  fc.assert(
    fc.property(fc.nat(40), room, fc.string(), (n, spare, seed) => {
      const universe = BigInt(n) + spare
      for (const keys of adversarialKeySets(new Random(seed), n, { universe })) {
        expect([keys.length, new Set(keys.filter((key) => key >= 0n && key < universe)).size]).toEqual([n, n])
      }
    }),
    { seed: 1, numRuns: 50 },
  )
  expect(() => distinctKeys(new Random(''), 4, 3n)).toThrow('no 4 distinct keys')
})

test('each careless hash function sends some whole set to one slot', () => {
  const sets = adversarialKeySets(new Random('1'), 20, { m: 97 })
  for (const careless of [(x) => x % 97n, (x) => x % 2n ** 32n, (x) => x >> 32n, Number]) {
    expect(sets.some((keys) => new Set(keys.map(careless)).size === 1)).toBe(true)
  }
  expect(sets.flat()).toEqual(expect.arrayContaining([0n, P61 - 1n]))
})

test('lookalikes are other keys of the universe', () => {
  expect(lookalikes(0n)).toEqual([1n, 2n ** 32n, 2n ** 60n])
  expect(lookalikes(2n ** 60n + 5n)).toContain(2n ** 60n)
})

test('colliding keys collide under all of the functions', () => {
  const hashes = fc.record({
    a: fc.bigInt(1n, P61 - 1n),
    b: fc.bigInt(0n, P61 - 1n),
    p: fc.constant(P61),
    size: fc.integer({ min: 1, max: 9 }),
  })
  let found = 0
  fc.assert(
    fc.property(fc.bigInt(0n, P61 - 1n), fc.array(hashes, { minLength: 1, maxLength: 2 }), (anchor, functions) => {
      const keys = collidingKeys(anchor, functions, 5)
      if (!keys) return
      found++
      expect(new Set([anchor, ...keys]).size).toBe(6)
      for (const hash of functions) expect(new Set([anchor, ...keys].map((key) => affineHash(hash, key))).size).toBe(1)
    }),
    { seed: 1, numRuns: 40 },
  )
  expect(found).toBeGreaterThan(30)
  expect(collidingKeys(1n, [{ a: 0n, b: 1n, p: P61, size: 4 }], 2)).toBeNull()
})
