import fc from 'fast-check'
import katex from 'katex'
import { describe, expect, it } from 'vitest'
import { readAnswer } from '../../../grader/formula'
import { numbers, read, rows } from './support'

describe('how people type', () => {
  it.each([
    ...rows`
      n(n-1)/(2m) ‖ (n*(n-1))/(2*m)
      $\frac{n(n-1)}{2m}$ ‖ (n*(n-1))/(2*m)
      \(\dfrac{n \cdot \left(n-1\right)}{2\,m}\) ‖ (n*(n-1))/(2*m)
      \binom{n}{2} ‖ C(n,2)
      \binom n2 ‖ C(n,2)
      {n \choose 2} ‖ C(n,2)
      binom(n; 2) ‖ C(n,2)
      \frac12 n ‖ (1/2)*n
      ½n ‖ (1/2)*n
      n² − n ‖ (n^2)-n
      2ⁿ⁺¹ ‖ 2^(n+1)
      n**2 × m ‖ (n^2)*m
      𝑛·𝑚 ‖ n*m
      2mn ‖ 2*m*n
      kn^2 ‖ k*(n^2)
      -n^2 ‖ -(n^2)
      2^2^n ‖ 2^(2^n)
      2^-n ‖ 2^(-n)
      n2^n ‖ n*(2^n)
      √n ‖ sqrt(n)
      \sqrt[3]{n} ‖ cbrt(n)
      ⌈n/m⌉ ‖ ceil(n/m)
      \left\lfloor n/2 \right\rfloor ‖ floor(n/2)
      2|n-m| ‖ 2*abs(n-m)
      nlogn ‖ n*log(n)
      n Lg n ‖ n*log(n)
      log2(n) ‖ log(n)
      log₂n ‖ log(n)
      \log_{2} n ‖ log(n)
      log^2 n ‖ (log(n))^2
      log² n ‖ (log(n))^2
      \log_2^2 n ‖ (log(n))^2
      log log n ‖ log(log(n))
      log n log m ‖ log(n)*log(m)
      log n^2 ‖ log(n^2)
      log n! ‖ log(n!)
      mlnn ‖ m*ln(n)
      \mathrm{e}^{-n} ‖ exp(-n)
      2πn ‖ 2*pi*n
      \max\{n,m,1\} ‖ max(max(n, m), 1)
      \operatorname{min}(1,5) ‖ min(1, 5)
      max(0,5; n) ‖ max(0.5, n)
      0,375 ‖ 0.375
      0{,}5 ‖ .5
      1,000,000 ‖ 1000000
      1,234.5 ‖ 1234.5
      1E−3 ‖ 1e-3
      12,5 \% ‖ 12.5%
      3 x 10^4 ‖ 3*10^4
      3:4 ‖ 3/4
      1.000.000,5 ‖ 1000000.5
      1'000'000 ‖ 1000000
      1\ 000~000 ‖ 1000000
      0,(3) ‖ 1/3
      0.1\overline{6} ‖ 1/6
      max(0,(3)) ‖ max(0, 3)
      ³⁄₈ ‖ 3/8
      n/(2.*m) ‖ n/(2*m)
      $\boxed{n/2}$. ‖ n/2
      \left.n\right. ‖ n
      C_n^2 ‖ C(n,2)
      C^{k-1}_{n} ‖ C(n,k-1)
      choose(5,2) ‖ C(5, 2)
      n^2\frac12 ‖ (n^2)*(1/2)
      2\frac{n}{3} ‖ 2*(n/3)`,
    ['1\u00a0000\u202f000 +\u00a0n\u200b', '1000000+n'],
  ])('%s', (typed, meant) => {
    const { expression, latex } = read(typed)
    expect(expression).toEqual(read(meant).expression)
    expect(() => katex.renderToString(latex, { strict: true })).not.toThrow()
    expect(read(latex).latex).toBe(latex)
  })

  it('knows indexed and Greek variables, and lets a variable take a letter over', () => {
    const variables = ['n_1', 'alpha', 'e', 'C']
    for (const typed of ['n_1 alpha e C', 'n₁αeC', 'n1 \\alpha eC', 'n_{1}α e C']) {
      expect(read(typed, 'formula', variables).latex).toBe('n_{1} \\alpha e C')
    }
    expect(read('pi \\pi', 'formula', ['p', 'i']).latex).toBe('p i \\pi')
  })

  it.each(rows`
    Θ(n) ‖ Θ
    Theta(n) ‖ Θ
    \Theta\left(n\right) ‖ Θ
    \varTheta(n) ‖ Θ
    O(n) ‖ O
    0(n) ‖ O
    \mathcal{O}(n) ‖ O
    Ω(n) ‖ Ω
    n`)('finds the sign of %s', (...[typed, sign]) => {
    expect(read(typed, 'growth')).toMatchObject({ expression: read('n').expression })
    expect(read(typed, 'growth').sign).toBe(sign)
  })
})

it.each(rows`
  1/2m ‖ 1/(2*m) ‖ insideDivisor
  1/2 m ‖ (1/2)*m ‖ outsideDivisor
  1,125 ‖ 1.125 ‖ commaIsDecimal
  n^1/2 ‖ (n^1)/2 ‖ shortOperand
  2^2n ‖ (2^2)*n ‖ shortOperand
  √2n ‖ sqrt(2)*n ‖ shortOperand
  ln n/2 ‖ ln(n)/2 ‖ shortOperand
  ln 2n ‖ ln(2*n) ‖ longArgument
  log n ‖ log_2(n) ‖ baseTwo`)('remarks on how it takes %s', (typed, meant, remark) => {
  expect(read(typed).expression).toEqual(read(meant).expression)
  expect(read(typed).remarks.map(({ key }) => key)).toEqual([`formula.${remark}`])
  expect(read(meant).remarks).toEqual([])
})

describe('what cannot be read', () => {
  it.each([
    ...rows`
      $ $ ‖ empty
      n + ‖ endsEarly ‖ 3
      2(n+1 ‖ unclosed ‖ 2
      n+1) ‖ unopened ‖ 4
      n*/2 ‖ unexpected ‖ 3
      n!! ‖ unexpected ‖ 3
      n=2 ‖ equation ‖ 2
      1 1/2 ‖ missingOperator ‖ 3
      1½ ‖ missingOperator ‖ 2
      n2 ‖ missingOperator ‖ 2
      -1\frac{1}{2} ‖ missingOperator ‖ 3
      7%4 ‖ missingOperator ‖ 3
      0,1(6) ‖ commaUnclear ‖ 1
      0.33... ‖ unexpected ‖ 5
      C_n ‖ twoArguments ‖ 1
      1.2.3 ‖ missingOperator ‖ 4
      2+nx ‖ unknownName ‖ 3
      2ˣ ‖ unknownName ‖ 2
      process.exit() ‖ unknownName ‖ 1
      \sum n ‖ unknownCommand ‖ 1
      C(n) ‖ twoArguments ‖ 1
      O(n) ‖ signNotAsked ‖ 1
      n+1,000 ‖ commaUnclear ‖ 3
      n/(2-2) ‖ divisionByZeroAt ‖ 2
      1/(√2√2-2) ‖ divisionByZeroAt ‖ 2
      n+ln 0 ‖ noValueAt ‖ 3
      √(-1) ‖ noValueAt ‖ 1
      9^9^9 ‖ tooLargeAt ‖ 2
      1000000! ‖ tooLargeAt ‖ 8
      1e999999999 ‖ tooLargeAt ‖ 1
      C(10^9,10^8) ‖ tooLargeAt ‖ 1`,
    ['n+'.repeat(250) + 'n', 'tooLong'],
    ['('.repeat(40) + 'n' + ')'.repeat(40), 'tooDeep', '31'],
    ['5000!/5000!+'.repeat(40) + '1', 'tooCostly'],
  ])('%s', (...[typed, key, place]) => {
    const reading = readAnswer(typed, { kind: 'formula', variables: ['n'] })
    expect(reading).toMatchObject({ message: { key: `formula.${key}`, params: place ? { place } : {} } })
  })

  it('is a message and never an exception, and whatever is read can be typeset', () => {
    const pieces = String.raw`n 1 2 0,5 e ( ) { } | ^ _ ! % - / , ² ₂ ½ √ log ln C max O \frac \binom \ 😀`.split(' ')
    const texts = fc.array(fc.constantFrom(' ', ...pieces), { maxLength: 8 }).map((parts) => parts.join(''))
    const property = fc.property(fc.oneof(texts, fc.string({ unit: 'binary' })), (text) => {
      const reading = readAnswer(text, { kind: 'growth', variables: ['n'] })
      if (reading.outcome === 'read') katex.renderToString(reading.latex)
      else expect(reading.message.text).not.toMatch(/\{(part|place)\}/)
    })
    fc.assert(property, { seed: 1, numRuns: 1000 })
  })
})

describe('numbers', () => {
  it.each(rows`
    0.1+0.2 ‖ 3/10 ‖ equal
    37,5% ‖ 3/8 ‖ equal
    0.3333333333333333333333 ‖ 1/3 ‖ different
    √8 ‖ 2√2 ‖ equal
    √(3+2√2) ‖ 1+√2 ‖ equal
    floor(log_10 1000) ‖ 3 ‖ equal
    ceil(ln 8/ln 2) ‖ 3 ‖ equal
    floor(10^100 √2) - floor(√(2*10^200)) ‖ 0 ‖ equal
    (-8)^(1/3) ‖ -2 ‖ equal
    C(52,5) ‖ 2598960 ‖ equal
    √(2+10^-1000) ‖ √2 ‖ different
    ln(1+10^-300) ‖ 10^-300 ‖ different
    (e^(10^-100)-e^(-10^-100))/2 ‖ 10^-100 ‖ different
    e^(π√163) ‖ 262537412640768744 ‖ different`)('%s against %s', (given, answer, outcome) => {
    expect(numbers(given, answer)).toBe(outcome)
  })

  it.each(rows`
    π ‖ 3.14159265358979323846264338327950288419716939937510
    e ‖ 2.71828182845904523536028747135266249775724709369995
    ln 2 ‖ 0.69314718055994530941723212145817656807550013436025
    √2 ‖ 1.41421356237309504880168872420969807856967187537694`)('knows %s to fifty places', (name, digits) => {
    expect(numbers(digits, name, { absolute: '1e-50' })).toBe('equal')
    expect(numbers(digits, name, { absolute: '1e-52' })).toBe('different')
  })

  it('decides the boundary of a tolerance exactly', () => {
    expect(numbers('0.4', '0.3', { absolute: '0.1' })).toBe('equal')
    expect(numbers('0.4+10^-60', '0.3', { absolute: '0.1' })).toBe('different')
    expect(numbers('-1.01√2', '-√2', { relative: '1%' })).toBe('equal')
    expect(numbers('-1.01√2-10^-200', '-√2', { relative: '1%' })).toBe('different')
    expect(numbers('(1-1/10^6)^(10^6)', '1/e', { absolute: '1e-6' })).toBe('equal')
    expect(() => numbers('1', '1', { absolute: '-1' })).toThrow('negative')
  })
})
