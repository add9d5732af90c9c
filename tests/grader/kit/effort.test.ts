import { expect, test } from 'vitest'
import { fn, fraction, Fraction, gcd, isPrime, modPow, z } from '@/grader/kit'
import { gradeOnce } from '../engine/support'

/** Cheap to make, and with no pattern that would end Euclid's algorithm early. */
const noise = `const digits = () => Array.from({ length: 500 }, () => Math.floor(Math.random() * 16).toString(16)).join('')
  const long = (blocks) => { let x = 1n; while (blocks--) x = (x << 2000n) | BigInt('0x' + digits()); return x | 1n }`

const judging = (result: string, use) =>
  gradeOnce(
    fn({}, z.array(fraction)),
    `${noise}\nconst result = ${result}\nexport const f = () => result`,
    (t) => use(t.code.f({}), t),
    {
      fuelPerCall: 50e6,
    },
  ).report.checks[0]

test.each([
  ['a gcd', '[[long(250), long(250)]]', ([[a, b]]) => gcd(a, b)],
  ['a test for a prime', '[[(1n << 65536n) + 1n, 1n]]', ([[a]]) => isPrime(a)],
  ['a power', '[[3n, long(20)]]', ([[a, b]]) => modPow(a, b, b)],
  [
    'a product',
    'Array(200).fill([long(100), 1n])',
    (all) => all.reduce((total, one) => total.times(one), Fraction.of(1)),
  ],
])('%s of what a submission returned cannot stall the checker', (_, result, use) => {
  expect(judging(result, use)).toMatchObject({ verdict: 'output-limit', messageKey: 'kit.numbersTooLong' })
})

test('a long fraction that is right passes, and one that is wrong can be shown', () => {
  const isThird = ([pair], t) => t.expect(Fraction.sum([pair, pair]), Fraction.of(2, 3))
  expect(judging('[long(100)].map((x) => [x, 3n * x])', isThird).passed).toBe(true)
  expect(judging('[[long(100), long(100)]]', isThird).messageKey).toBe('kit.wrongResult')
})

test('a long integer is paid for each time that it is returned', () => {
  const { report } = gradeOnce(
    fn({}, z.bigint()),
    'const x = 1n << 401024n\nexport const f = () => x',
    (t) => {
      for (;;) t.code.f({})
    },
    { fuel: 1e6 },
  )
  expect(report.verdict).toBe('over-budget')
})
