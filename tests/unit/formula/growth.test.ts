import fc from 'fast-check'
import { expect, it } from 'vitest'
import { growth, rows } from './support'

it.each(rows`
  3n²+100n+7 ‖ n²
  C(n,2) ‖ n²
  n ln n ‖ n log_10(n^3)
  log(n!) ‖ n log n
  log(floor(n/2)!) ‖ n log n
  (n+1)^3-n^3-3n² ‖ n
  √(n+1)-√n ‖ 1/√n
  2^(n+1) ‖ 4^(n/2)
  2^ceil(log n) ‖ n
  2^floor(n/2) ‖ √2^n
  3^(log n) ‖ n^(log 3)
  n! ‖ √n (n/e)^n
  C(2n,n) ‖ 4^n/√n
  (1+1/n)^n ‖ 1
  5 ‖ 1
  n+m ‖ max(n,m)
  nm/(n+m) ‖ min(n,m)
  (n+m)² ‖ n²+nm+m²
  (n²-m²)/(n-m) ‖ n+m
  log(n+m) ‖ log n + log m
  1+n/m ‖ ceil(n/m)
  k n²+n² ‖ k n²
  k n²-100kn-17n² ‖ k n²
  floor(k/100) n² ‖ k n²
  floor(k/10^6) n² ‖ k n²
  k(3n²+n) ‖ n²k
  2^k n + k ‖ n 2^(k+1)
  (n+m+k) log n ‖ max(n,m,k) ln n`)('%s grows as %s', (first, second) => {
  expect(growth(first, second)).toEqual({ outcome: 'same' })
  expect(growth(second, first)).toEqual({ outcome: 'same' })
})

it.each(rows`
  n log log n ‖ n
  log log n ‖ log log log n
  n^1.001 ‖ n log^9 n
  n^(1+10^-40) ‖ n log n
  n + n²/10^100 ‖ n
  3^n ‖ 2^n
  n! ‖ 100^n
  n^n ‖ n!
  2^2^n ‖ n!
  n^(log n) ‖ n^100
  n ‖ 2^√(log n)
  1 ‖ 1/n
  k n² ‖ n²
  k n² log log k ‖ k n²
  k n² ‖ k+n²
  k n² + min(k², 2^n) ‖ k n²
  n+m ‖ min(n,m)
  n^k ‖ n 2^k
  n³+m^7+n^1.5 m^3.5 log n ‖ n³+m^7
  m + n log n + √(nm) log^0.6 n ‖ m + n log n`)('%s outgrows %s', (larger, smaller) => {
  expect(growth(larger, smaller).outcome).toBe('too-large')
  expect(growth(smaller, larger).outcome).toBe('too-small')
})

it.each(rows`
  n³ ‖ k n²
  k² n ‖ k n²
  n log m ‖ m log n`)('%s and %s are incomparable', (given, answer) => {
  expect(growth(given, answer).outcome).toBe('incomparable')
})

it.each(rows`
  -n ‖ negative
  n/(n-n) ‖ divisionByZero
  (-1)^n n ‖ undecided
  n²(n-floor(n)) ‖ undecided`)('gives %s no verdict', (given, key) => {
  expect(growth(given, 'n')).toMatchObject({ outcome: 'unreadable', message: { key: `formula.${key}` } })
})

it('compares four variables within the budget', () => {
  const variables = ['a', 'b', 'c', 'd']
  expect(growth('(a+b)(c+d) log(a+b)', 'max(a,b) max(c,d) log(ab)', variables).outcome).toBe('same')
  expect(growth('a³+b^7+a^1.5 b^3.5 log a+cd', 'a³+b^7+cd', variables).outcome).toBe('too-large')
})

it('plots a path on which the two part', () => {
  const plotOf = (given, answer) => (growth(given, answer) as any).plot
  const { x, given, answer } = plotOf('n²', 'k n²')
  expect(x).toBe('n (k = n)')
  expect([given[0], answer[0]].flat()).toEqual([4, 16, 4, 64])
  expect(plotOf('3^n', '2^n').given.slice(0, 2).flat()).toEqual([2, 9, 3, 27])
})

it('orders products of exponentials, powers and logarithms, whatever the constants and lower terms', () => {
  const exponents = fc.tuple(fc.integer({ min: 1, max: 2 }), fc.nat(2), fc.nat(2), fc.nat(2))
  const term = ([a, b, c, d]: number[], log: string) => `${a}^n n^(${b}/2) ${log}^${c} n (${log} ${log} n)^${d}`
  const property = fc.property(exponents, exponents, fc.integer({ min: 1, max: 1e9 }), (first, second, factor) => {
    const given = `${term(first, 'ln')}/${factor} + ${factor}*${term(first, 'lg')}/(log log log n)`
    const gap = first.map((exponent, index) => exponent - second[index]).find((one) => one !== 0)
    expect(growth(given, term(second, 'log')).outcome).toBe(!gap ? 'same' : gap > 0 ? 'too-large' : 'too-small')
    expect(growth(given, term(first, 'log')).outcome).toBe('same')
  })
  fc.assert(property, { seed: 1, numRuns: 25 })
})
