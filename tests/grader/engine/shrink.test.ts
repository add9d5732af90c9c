import fc from 'fast-check'
import { expect, test } from 'vitest'
import { shrink } from '@/grader/engine/shrink'
import { allDistinct, z } from '@/grader/kit'
import { grade, summing, total } from './support'

const smallest = (input, start, fails, fields = {}) => shrink({ input, ...fields } as any, start, fails, () => true)

test('a list shrinks to the one item that matters, and that to the least that fails', () => {
  const lists = fc.array(fc.integer({ min: 0, max: 1000 }), { maxLength: 30 })
  fc.assert(
    fc.property(lists, lists, fc.integer({ min: 1, max: 900 }), (before, after, limit) => {
      const fails = (items) => items.some((item) => item >= limit)
      expect(smallest(z.array(z.int()), [...before, 1000, ...after], fails)).toEqual([limit])
    }),
    { seed: 1, numRuns: 60 },
  )
})

test('only cases within the rules are tried', () => {
  const schema = z.object({ keys: z.array(z.bigint().min(5n)).min(3).refine(allDistinct), name: z.string().min(1) })
  const fails = (input) => Boolean(schema.parse(input))
  const { keys, name } = smallest(schema, { keys: [2n ** 70n, 900n, 33n, 41n], name: '😀😀😀' }, fails) as any
  expect([keys.toSorted(), name]).toEqual([[5n, 6n, 7n], '😀'])
})

test("a check's own candidates come first, and `false` turns shrinking off", () => {
  const odd = (n) => n === 999_331 || n === 4242
  expect(smallest(z.int(), 999_331, odd, { shrink: () => [4242] })).toBe(4242)
  expect(smallest(z.int(), 999_331, () => true, { shrink: false })).toBe(999_331)
})

test('the counterexample is the smallest that breaks the same rule', () => {
  const source = total('if (items.length === 0) throw 1\nif (items.length > 2) return -1')
  expect(grade(summing(), source).checks[0]).toMatchObject({
    message: 'total([0, 0, 0]) returned -1, but the right answer is 0.',
    counterexample: { input: { items: [0, 0, 0] }, expected: '0', seen: '-1' },
  })
})

test('a smaller case that fails only after other calls is not shown', () => {
  const source = total('broken ||= items.length === 10\nif (broken) return -1', 'let broken')
  expect(grade(summing(), source).checks[0].counterexample.input.items).toHaveLength(10)
})

test('an exception does not shrink into one from another line', () => {
  const source = total(
    `if (items.length === 0) throw new Error('empty')\nif (items.length > 2) throw new Error('long')`,
  )
  const check = summing({ examples: [{ items: [1, 2, 3, 4] }] })
  expect(grade(check, source).checks[0]).toMatchObject({
    message: expect.stringContaining('long'),
    counterexample: { input: { items: [0, 0, 0] } },
  })
})
