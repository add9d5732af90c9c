import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { formulas, rows } from './support'

it.each(rows`
  C(n,2)/m ‖ n(n-1)/(2m)
  n!/(2!(n-2)!m) ‖ n(n-1)/(2m)
  0,5(n²-n)m⁻¹ ‖ n(n-1)/(2m)
  floor((n+m-1)/m) ‖ ceil(n/m)
  ceil(log(n+1)) ‖ floor(log n)+1
  (n+m+|n-m|)/2 ‖ max(n,m)
  ln(n^m)/ln 2 ‖ m log n
  2^(log n) ‖ n
  √(n²+2nm+m²) ‖ n+m
  (m-1)^n/m^n ‖ (1-1/m)^n
  exp(-n²/(2m)) ‖ 1/√(e^(n²/m))
  n!²/(4(n-2)!²) ‖ C(n,2)²
  (2n)!/(n!)² ‖ C(2n,n)
  2^(n+1)-2^n ‖ 2^n`)('%s equals %s', (given, answer) => {
  expect(formulas(given, answer)).toEqual({ outcome: 'equal' })
})

it.each(rows`
  n²/2 ‖ C(n,2) ‖ 1 ‖ 1/2 ‖ 0
  n + floor(1/n) ‖ n ‖ 1 ‖ 2 ‖ 1
  √n + 10^-40 ‖ √n ‖ 1 ‖ 1 + 1e-40 ‖ 1
  ln n ‖ log n ‖ 2 ‖ 0.6931471806… ‖ 1
  n + (n-1)(n-2)(n-3) ‖ n ‖ 4 ‖ 10 ‖ 4
  min(n, 10^6) ‖ n ‖ 1000001 ‖ 1000000 ‖ 1000001
  n + max(0, 1-|n-54321|) ‖ n ‖ 54321 ‖ 54322 ‖ 54321
  n + floor(1/(1+(2n-1554)²)) ‖ n ‖ 777 ‖ 778 ‖ 777
  n + floor(1/(n²-1554n+603730)) ‖ n ‖ 777 ‖ 778 ‖ 777
  n + 0^|log(n)-20| ‖ n ‖ 1048576 ‖ 1048577 ‖ 1048576
  floor(log(n)/100) ‖ 0 ‖ 1267650600228229401496703205376 ‖ 1 ‖ 0
  2^n + floor(n/10^9) ‖ 2^n ‖ 1000000000 ‖ … + 1 ‖ … + 0`)(
  '%s differs from %s first at %s',
  (given, answer, n, value, expected) => {
    expect(formulas(given, answer, { n: {} })).toEqual({ outcome: 'different', at: { n }, given: value, expected })
  },
)

it.each(rows`
  n + floor(1/(1+(n-777)²+(m-555)²)) ‖ 777 ‖ 555
  n + 0^|nm-1009*1013| ‖ 1022117 ‖ 1
  n (3n-2331)/(3n-2331) ‖ 777 ‖ 1
  n + (⌊n/131⌋-⌊(n-1)/131⌋)(⌊m/137⌋-⌊(m-1)/137⌋) ‖ 131 ‖ 137`)('finds where %s is not n', (given, n, m) => {
  expect(formulas(given, 'n')).toMatchObject({ at: { n, m } })
})

it('finds a difference that is far smaller than any number on the way to it', () => {
  expect(formulas('n + (e^(10^-100)-e^(-10^-100))/2 - 10^-100', 'n').outcome).toBe('different')
})

it('compares on the domain alone, and where the answer has a value', () => {
  expect(formulas('(n²-1)/(n-1)', 'n+1', { n: {} })).toMatchObject({ at: { n: '1' }, given: null, expected: '2' })
  expect(formulas('(n²-1)/(n-1)', 'n+1', { n: { min: 2 } }).outcome).toBe('equal')
  expect(formulas('n+1', '(n²-1)/(n-1)', { n: {} }).outcome).toBe('equal')
  expect(formulas('min(n,m)', 'm', { n: {}, m: { atMost: 'n' } }).outcome).toBe('equal')
  expect(formulas('min(n,m)', 'm')).toMatchObject({ at: { n: '1', m: '2' } })
  expect(formulas('|1-p|', '1-p', { p: { real: true, max: 1 } }).outcome).toBe('equal')
  expect(formulas('p²', 'p', { p: { real: true, max: 1 } })).toMatchObject({ at: { p: '1/2' }, given: '1/4' })
  expect(() => formulas('n', '1/(n-n)')).toThrow('no value')
})

it.each(rows`
  n/(m-m) ‖ n ‖ divisionByZero
  n 2^2^n/2^2^n ‖ n ‖ tooLarge
  2^n (1 + floor(n/10^9)) ‖ 2^n ‖ undecided`)('gives %s no verdict', (given, answer, key) => {
  expect(formulas(given, answer)).toMatchObject({ outcome: 'unreadable', message: { key: `formula.${key}` } })
})

describe('random formulas', () => {
  /** Each takes two positive parts, and writes one positive value in two ways. */
  const identities: ((a: string, b: string) => string)[][] = [
    [(a, b) => `${a}+${b}`, (a, b) => `${b} − (−${a})`],
    [(a, b) => `${a}*${b}`, (a, b) => `${b}·(${a}+1) - ${b}`],
    [(a, b) => `${a}/${b}`, (a, b) => `\\frac{2${a}}{2${b}}`],
    [(a) => `C(${a}+1,2)`, (a) => `${a}(${a}+1)/2`],
    [(a, b) => `sqrt(${a}*${b})`, (a, b) => `√${a} ${b}^0,5`],
    [(a) => `ln(1+${a})`, (a) => `log_3(${a}+1) ln 3`],
    [(a, b) => `max(${a},${b})`, (a, b) => `-min(-${a}, -${b})`],
    [(a) => `ceil(${a})`, (a) => `-⌊-${a}⌋`],
  ]
  const leaf = fc.constantFrom('n', 'm', '2', '7').map((text) => [`(${text})`, `(${text})`])
  const combine = (part: typeof leaf) =>
    fc
      .tuple(fc.constantFrom(...identities), part, part)
      .map(([ways, a, b]) => ways.map((write, index) => `(${write(a[index], b[index])})`))
  const pairs = combine(fc.oneof(leaf, combine(leaf)))

  it('pass when rewritten', () => {
    const property = fc.property(pairs, ([answer, given]) => {
      expect(formulas(given, answer)).toEqual({ outcome: 'equal' })
    })
    fc.assert(property, { seed: 1, numRuns: 25 })
  })

  it('fail when perturbed, however little', () => {
    const changes = fc.oneof(
      fc.integer({ min: 1, max: 400 }).chain((size) => fc.constantFrom(`+10^-${size}`, `*(1-10^-${size}/n)`)),
      fc.integer({ min: 1, max: 40 }).map((size) => `+floor(m/10^${size})`),
      fc.constant('+floor(1/n)/10^40'),
      fc.integer({ min: 1, max: 1e12 }).map((place) => `+0^|3n-${3 * place}|/10^30`),
    )
    const property = fc.property(pairs, changes, ([answer, given], change) => {
      expect(formulas(given + change, answer).outcome).toBe('different')
    })
    fc.assert(property, { seed: 1, numRuns: 40 })
  })
})
