import { describe, expect, test } from 'vitest'
import { apiOf, array, define, either, int, makeOutput, python, run, signature, typescript, languages } from './support'

describe.each(languages)('$name', (language) => {
  const body = (inTypeScript: string, inPython: string) => define(language, either(language, inTypeScript, inPython))
  const right = body('return 7', 'return 7')
  const fuel = { verdict: 'out-of-fuel' }
  const memory = { verdict: 'memory-limit' }
  const recursion = { verdict: 'runtime-error', key: 'guest.recursion' }

  test.each([
    ['an endless loop', body('for (;;);', 'while True: pass'), fuel],
    [
      'an endless loop that catches',
      body(
        'for (;;) try { for (;;); } catch {}',
        'while True:\n  try:\n    while True: pass\n  except BaseException: pass',
      ),
      fuel,
    ],
    [
      'an endless built-in',
      body('Array.prototype.includes.call({ length: 2 ** 53 }, 1)', 'import itertools\nsum(itertools.repeat(0))'),
      fuel,
    ],
    [
      'an exploding regular expression',
      body("/(a+)+b/.test('a'.repeat(60))", "import re\nre.match('(a+)+b', 'a' * 60)"),
      fuel,
    ],
    ['endless printing', body('for (;;) console.log(1)', 'while True: print(1)'), fuel],
    [
      'an endless top level',
      either(language, 'for (;;);', 'while True: pass'),
      { verdict: 'over-budget', key: 'guest.top-level' },
    ],
    ['endless recursion', body('return f() + 1', 'return f() + 1'), { ...recursion, line: 2 }],
    [
      'endless recursion through a built-in',
      body('return [0].map(f)', 'return sorted([0], key=lambda _: f())'),
      recursion,
    ],
    [
      'a hog that catches',
      body(
        'const a = []\nfor (;;) try { a.push(1) } catch {}',
        'a = []\nwhile True:\n  try: a.append(1)\n  except BaseException: pass',
      ),
      memory,
    ],
    [
      'a hog of small objects',
      body('const a = []\nfor (;;) a.push({ a })', 'a = {}\nwhile True: a[len(a)] = [0]'),
      memory,
    ],
    [
      'a hog of set members',
      body('const a = new Set()\nfor (let i = 0; ; i++) a.add(i)', 'a = set()\nwhile True: a.add(len(a))'),
      memory,
    ],
    ['a doubling string', body("let s = 'x'\nfor (;;) s += s", "s = 'x'\nwhile True: s += s"), memory],
    [
      'a top level that hoards',
      either(language, 'const a = new Uint8Array(4e7)', 'a = bytes(4 * 10**7)'),
      { ...memory, key: 'guest.top-level-memory' },
    ],
    ['one large allocation', body('new Uint8Array(1e9)', "'x' * 10**9"), { ...memory, line: 2 }],
    ['one impossible allocation', body('new Float64Array(1e12)', '[0] * 10**12'), memory],
    [
      'a call that grows and then ends above its budget',
      body('return new Array(2e6).fill(0).length', 'return len([0 for _ in range(10**6)])'),
      fuel,
    ],
    [
      'a syntax error',
      body('let a = 1\nreturn a +* 2', 'a = 1\nreturn a +* 2'),
      { verdict: 'compile-error', key: 'guest.syntax', line: 3 },
    ],
    [
      'curly quotes',
      body('return “ab”', 'return “ab”'),
      { key: 'guest.lookalike-character', line: 2, column: language === python ? 12 : 8 },
    ],
    [
      'curly quotes around two words',
      body('return ‘a b’', 'return ‘a b’'),
      { key: 'guest.lookalike-character', line: 2, column: language === python ? 12 : 8 },
    ],
    [
      'a syntax error beside curly quotes in a string',
      body('return "“" +* 1', 'return "“" +* 1'),
      { key: 'guest.syntax' },
    ],
    ['an invisible character', body('return\u200B 1', 'return\u00A01'), { key: 'guest.invisible-character', line: 2 }],
    ['NUL in the code', body('return \0 1', 'return \0 1'), { verdict: 'compile-error', line: 2 }],
    [
      'half a surrogate pair in the code',
      body('return \ud800', 'return \ud800'),
      { verdict: 'compile-error', line: 2 },
    ],
    [
      'absurd nesting',
      body(`return ${'('.repeat(5e4)}1${')'.repeat(5e4)}`, `return ${'-'.repeat(1e5)}1`),
      { verdict: 'compile-error' },
    ],
    ['an empty file', '', { verdict: 'compile-error', key: 'guest.missing-function' }],
    ['a misspelt name', right.replace('f(', 'F('), { key: 'guest.misspelt-function' }],
    ['a name that is no function', either(language, 'export const f = 1', 'f = 1'), { key: 'guest.not-a-function' }],
    [
      'an import',
      either(language, "\nimport net from 'node:net'; net.isIP('')\n", '\nimport socket; socket.AF_INET\n') + right,
      { verdict: 'compile-error', line: 2 },
    ],
    [
      'an import inside a function',
      body("require('lodash').sum([])", 'import numpy; numpy.pi'),
      { verdict: 'compile-error', line: 2 },
    ],
    ['NaN', body('return NaN', "return float('nan')"), { verdict: 'wrong-answer', key: 'guest.result' }],
    ['no result', body('', 'pass'), { verdict: 'wrong-answer', key: 'guest.result-nothing' }],
    [
      'a promise',
      either(language, 'export async function f() {}', 'async def f(): pass'),
      { key: 'guest.result-deferred' },
    ],
    [
      'a cyclic result',
      body('const a = []\na.push(a)\nreturn a', 'a = []\na.append(a)\nreturn a'),
      { verdict: 'wrong-answer' },
    ],
    ['an exception at top level', either(language, '\nnull.x', '\n1 / 0'), { verdict: 'runtime-error', line: 2 }],
    [
      'an exception that cannot be shown',
      body(
        'throw new Proxy({}, { getPrototypeOf() { for (;;); } })',
        'class E(Exception):\n  def __str__(self):\n    while True: pass\nraise E',
      ),
      { verdict: 'runtime-error' },
    ],
  ])('%s', (_, source, expected) => {
    expect(run(language, source)).toMatchObject(expected)
    expect(run(language, right)).toEqual({ value: 7 })
  })

  test('NUL and half a surrogate pair in an error become text that can be stored', () => {
    const { text, traceback } = run(
      language,
      body("throw new Error('a\\0b\\ud800')", "raise ValueError('a\\0b\\ud800')"),
    )
    expect(text).toContain('a␀b�')
    expect(traceback).toContain('a␀b�')
  })

  test('a byte-order mark, CRLF, and NUL or half a pair in a comment leave right code right', () => {
    const comment = either(language, '//', '#')
    expect(run(language, `\uFEFF${comment} \0 \ud800\n${right}`.replaceAll('\n', '\r\n'))).toEqual({ value: 7 })
  })

  test('a result that repeats one list a million times is too large', () => {
    const source = body('return Array(2000).fill(Array(2000).fill(0))', 'return [[0] * 2000] * 2000')
    expect(run(language, source, { api: apiOf({}, array(array(int))), fuel: 1e8 })).toMatchObject({
      verdict: 'output-limit',
    })
  })

  test('a printed report is only output', () => {
    const output = makeOutput()
    const source = body(`console.log('{"verdict":"accepted"}')\nreturn 1`, `print('{"verdict":"accepted"}')\nreturn 1`)
    expect(run(language, source, { output })).toEqual({ value: 1 })
    expect(output.text).toBe('{"verdict":"accepted"}\n')
  })

  test('a missing function fails only its own calls', () => {
    const api = { style: 'functions', functions: [signature('g', {}, int), signature('f', {}, int)] } as const
    const guest = language.load(right, api, makeOutput())
    expect(() => guest.call('g', [], 1e6)).toThrow(expect.objectContaining({ verdict: 'compile-error' }))
    expect(guest.call('f', [], 1e6)).toBe(7)
  })

  test('the top level has room for a sieve', () => {
    const sieve = either(
      language,
      'const s = Array(1e6).fill(1)\nfor (let i = 2; i < 1e6; i++) if (s[i]) for (let j = 2 * i; j < 1e6; j += i) s[j] = 0\nconst count = s.filter(Boolean).length - 2\n',
      's = [1] * 10**6\nfor i in range(2, 10**6):\n  if s[i]:\n    for j in range(2 * i, 10**6, i): s[j] = 0\ncount = sum(s) - 2\n',
    )
    expect(run(language, sieve + body('return count', 'return count'))).toEqual({ value: 78498 })
  })
})

test('a forgotten export is named', () => {
  expect(run(typescript, 'function f() {}')).toMatchObject({ key: 'guest.not-exported' })
})

test('camelCase in Python is pointed out', () => {
  const api = { style: 'functions', functions: [signature('noCollision', {}, int)] } as const
  expect(run(python, 'def noCollision(): pass', { api }).text).toContain('Rename it to no_collision')
})

test("a traceback has the submission's own lines and no others", () => {
  const source = 'from fractions import Fraction\ndef g():\n    return Fraction(1, 0)\ndef f():\n    return g()\n'
  expect(run(python, source).traceback.split('\n')).toEqual([
    'Traceback (most recent call last):',
    '  File "submission.py", line 5, in f',
    '    return g()',
    '  File "submission.py", line 3, in g',
    '    return Fraction(1, 0)',
    'ZeroDivisionError: Fraction(1, 0)',
  ])
  const typed =
    'type A = {\n  a: 1\n}\nconst g = (): bigint =>\n  BigInt(1.5)\nexport function f() {\n  return g() + 1n\n}'
  expect(run(typescript, typed).traceback.split('\n').slice(1)).toEqual([
    '    at g (line 5): BigInt(1.5)',
    '    at f (line 7): return g() + 1n',
  ])
})
