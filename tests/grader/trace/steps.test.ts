import { describe, expect, it } from 'vitest'
import { classOf, fn, programExercise, Rng, z } from '@/grader/kit'
import { MAX_TRACE_BYTES, MAX_TRACE_STEPS } from '@/grader/trace'
import { stackAt } from '@/grader/trace-state'
import { budgets, grade, header } from '../engine/support'
import { either } from '../guests/support'
import { lines, oneCase, pathOf, python, traceOf, typescript, variablesOf } from './support'

describe('the steps of TypeScript', () => {
  it('has every line, also those that name no variable', () => {
    const source = lines(
      'export function f(n: number): number {',
      '  let x = 0',
      '  for (let i = 0; i < n; i++) {',
      '    if (i === 0) {',
      '      x = 5',
      '      continue',
      '    } else if (i === 1) {',
      '      x = 6',
      '    } else {',
      '      x = 7',
      '      break',
      '    }',
      '  }',
      '  return 0',
      '}',
    )
    expect(pathOf(traceOf(typescript, source))).toBe('2 3 4 5 6 3 4 7 8 3 4 7 10 11 14 14<')
  })

  it('has a step for each turn of a loop on one line, and one for a destructuring', () => {
    const source = lines(
      'export function f(n) {',
      '  const [a, b] = [1, 2]',
      '  while (n > 0) n--',
      '  for (const item of [a, b]) {',
      '    n += item',
      '  }',
      '  return n - 3',
      '}',
    )
    expect(pathOf(traceOf(typescript, source))).toBe('2 3 3 3 3 4 5 4 5 7 7<')
  })

  it('follows tail calls, callbacks, generators and the return that nobody wrote', () => {
    const source = lines(
      'function* two() {',
      '  yield 1',
      '}',
      'function nothing(x) {',
      '  if (x > 5)',
      '    x = 0',
      '}',
      'export function f(n) {',
      '  [...two()].forEach(nothing)',
      '  return Math.min(n, 0)',
      '}',
    )
    const trace = traceOf(typescript, source)
    expect(pathOf(trace)).toBe('9 2 2< 3< 9+ 5 7< 9+ 10 10<')
    expect(trace.steps.at(-1)?.value).toBe('0')
  })

  it("shows a block's variables only inside it, and none before it is declared", () => {
    const source = lines(
      'export function f(n) {',
      '  let x = 1',
      '  if (n) {',
      '    let x = 2, y = 3',
      '    n = x + y',
      '  }',
      '  const z = 0',
      '  return z',
      '}',
    )
    const trace = traceOf(typescript, source)
    const at = (line) =>
      variablesOf(
        trace,
        trace.steps.findIndex((step) => step.line === line),
      )
    expect([at(2), at(5), at(7)]).toEqual([{ n: '3' }, { n: '3', x: '2', y: '3' }, { n: '5', x: '1' }])
  })

  it('traces CommonJS, which runs inside a function', () => {
    const source = lines('let calls = 0', 'function f(n) {', '  calls++', '  return 0', '}', 'module.exports = { f }')
    const trace = traceOf(typescript, source)
    expect([pathOf(trace), variablesOf(trace)]).toEqual(['3 4 4<', { n: '3', calls: '1' }])
  })
})

describe('the steps of Python', () => {
  it('has every line, and each turn of a comprehension', () => {
    const source = lines(
      'def f(n):',
      '    for i in range(n):',
      '        if i == 0:',
      '            continue',
      '        break',
      '    squares = [k * k for k in range(2)]',
      '    return 0',
    )
    expect(pathOf(traceOf(python, source))).toBe('2 3 4 2 3 5 6 6 6 7 7<')
  })

  it('follows a generator, and passes over the library', () => {
    const source = lines(
      'import functools',
      'def two():',
      '    yield 1',
      '@functools.cache',
      'def same(x):',
      '    return x',
      'def f(n):',
      '    return same(sum(two())) - 1',
    )
    const trace = traceOf(python, source)
    expect(pathOf(trace)).toBe('8 3 3< 3 3< 8+ 6 6< 8+ 8<')
    expect(stackAt(trace, 6).map(({ call, line }) => `${call.function}:${line}`)).toEqual(['same:6', 'f:8'])
  })
})

describe.each([typescript, python])('a trace in $name', (language) => {
  const pick = (inTypeScript, inPython) => either(language, inTypeScript, inPython)

  it('opens at the return of a wrong result, and has no such step for a right one', () => {
    const source = (result) =>
      pick(`export function f(n) {\nn++\nreturn ${result}\n}`, `def f(n):\n n += 1\n return ${result}`)
    const trace = traceOf(language, source('n'))
    expect(trace.steps[trace.broken!]).toMatchObject({ kind: 'return', line: 3, value: '4', causes: [1] })
    expect(trace.replay?.steps[1]).toMatchObject({ kind: 'return', line: 3 })
    expect(traceOf(language, source('0'))).toMatchObject({ truncated: false })
    expect(traceOf(language, source('0')).broken).toBeUndefined()
  })

  it('opens at the line that threw, past an error that was caught and the clean-up after it', () => {
    const source = pick(
      lines(
        'function fail(why) {',
        '  throw new RangeError(why)',
        '}',
        'export function f(n) {',
        "  try { fail('first') }",
        '  catch { n = 1 }',
        "  try { fail('second') }",
        '  finally { n = 2 }',
        '}',
      ),
      lines(
        'def fail(why):',
        '    raise ValueError(why)',
        '',
        'def f(n):',
        "    try: fail('first')",
        '    except ValueError: n = 1',
        "    try: fail('second')",
        '    finally: n = 2',
      ),
    )
    const trace = traceOf(language, source)
    const value = pick('RangeError: second', "ValueError('second')")
    expect(trace.steps[trace.broken!]).toMatchObject({ kind: 'throw', line: 2, value })
    expect(variablesOf(trace, trace.broken)).toEqual({ why: pick('"second"', "'second'") })
    expect(trace.steps.filter(({ kind }) => kind === 'throw')).toHaveLength(3)
  })

  const drawing = (test, fields = {}) =>
    oneCase({ declared: { functions: { f: fn({ rng: Rng }, z.int()) } }, test, fields })

  it("ties lines to the replay's steps, and puts prints in their place", () => {
    const source = pick(
      "export function f(rng) {\nconst a = rng.below(1n)\nconsole.log('between')\nrng.below(2n)\nreturn 0\n}",
      "def f(rng):\n a = rng.below(1)\n print('between')\n rng.below(2)\n return 0",
    )
    const trace = traceOf(
      language,
      source,
      drawing((t) => t.code.f({ rng: t.rng() })),
    )
    expect(trace.steps.slice(0, 4)).toEqual([
      { kind: 'line', line: 2, call: 0, replayStep: 0, causes: [1] },
      { kind: 'line', line: 3, call: 0, replayStep: 1, output: 'between\n' },
      { kind: 'line', line: 4, call: 0, replayStep: 1, causes: [2] },
      { kind: 'line', line: 5, call: 0, replayStep: 2 },
    ])
    expect(variablesOf(trace).rng).toBe('<Rng>')
  })

  it('gives the graded replay its lines, also in a provided file', () => {
    const file = pick('dice.ts', 'dice.py')
    const content = pick(
      'export function roll(rng) {\n\nreturn rng.below(6n)\n}',
      'def roll(rng):\n\n return rng.below(6)',
    )
    const source = pick(
      "import { roll } from './dice'\nexport function f(rng) {\nroll(rng)\nrng.below(2n)\nnull.x\n}",
      'from dice import roll\ndef f(rng):\n roll(rng)\n rng.below(2)\n None.x',
    )
    const checker = drawing((t) => t.code.f({ rng: t.rng() }))
    const options = { language, author: { provided: [{ name: file, content }] } }
    const { steps } = grade(checker, source, options).checks[0].counterexample!.replay!
    expect(steps.map((step) => [step.line, step.file])).toEqual([
      [undefined, undefined],
      [3, file],
      [4, undefined],
      [5, undefined],
    ])
    const trace = traceOf(language, source, checker, options)
    expect(trace.calls.map((call) => [call.function, call.file])).toEqual([
      ['f', undefined],
      ['roll', file],
    ])
  })

  it.each([30, 3000, 60_000])('keeps the part around the step that the checker blames, among %i', (turns) => {
    const source = pick(
      `export function f(rng) {\nfor (let i = 0; i < ${turns}; i++) {\nrng.below(2n)\n}\nreturn 0\n}`,
      `def f(rng):\n for i in range(${turns}):\n  rng.below(2)\n return 0`,
    )
    const blamed = Math.floor(0.9 * turns)
    const test = (t) => {
      t.code.f({ rng: t.rng() })
      t.fail('other', {}, { step: blamed + 1 })
    }
    const trace = traceOf(language, source, drawing(test, { fuelPerCall: 50e6 }))
    const broken = trace.steps[trace.broken!]
    expect([broken.line, variablesOf(trace, trace.broken).i]).toEqual([3, `${blamed}`])
    expect(broken.causes).toEqual([trace.replay?.broken])
    expect(variablesOf(trace, trace.broken! - 20).i).toBe(`${blamed - 10}`)
    expect(trace.truncated).toBe(turns > 30)
    expect(trace.steps.length).toBeLessThanOrEqual(MAX_TRACE_STEPS)
    if (turns === 3000) {
      const before = trace.steps.slice(0, trace.broken! + 1).reduce((sum, step) => sum + 1 + (step.skipped ?? 0), 0)
      expect(before).toBe(2 * (blamed + 1))
    }
  })

  it.each([1e5, 6e7])('shows where %i fuel went, and the last turns of the loop', (fuel) => {
    const source = pick(
      "export function f(n) {\nlet i = 0\nwhile (n > 0) {\ni++\n'ab'.repeat(40).split('')\n}\n}",
      "def f(n):\n i = 0\n while n > 0:\n  i += 1\n  sorted('ab' * 10)",
    )
    const trace = traceOf(language, source, oneCase({ fields: { fuel, fuelPerCall: fuel } }))
    const [dearest] = trace.fuel!
    expect(dearest.line).toBe(5)
    expect(dearest.share).toBeGreaterThan(0.6)
    expect(trace.broken).toBe(trace.steps.length - 1)
    expect(Number(variablesOf(trace).i) / dearest.times).toBeCloseTo(1, 1)
    expect(trace.steps.slice(-30).some(({ skipped }) => skipped)).toBe(false)
  })

  it('samples a loop of many millions of turns, and follows one that is empty', () => {
    const fields = { fuel: 1e7, fuelPerCall: 1e7 }
    const source = pick('export function f(n) {\nwhile (true) {\n}\n}', 'def f(n):\n while True:\n  pass')
    const trace = traceOf(language, source, oneCase({ fields }))
    expect(trace.steps.length).toBeGreaterThan(1000)
    expect(trace.fuel!.reduce((sum, { times }) => sum + times, 0)).toBeGreaterThan(1.5e6)
    expect(trace.steps.some(({ skipped = 0 }) => skipped > 1.5e6)).toBe(true)
  })

  it('stays within its bytes when every step changes much', () => {
    const source = pick(
      "export function f(n) {\nconst a = Array.from({ length: 99 }, (_, i) => 'é'.repeat(500).padStart(505, `${i}`))\nfor (let i = 0; i < 900; i++) a.push(a.shift())\nreturn 1\n}",
      "def f(n):\n a = [str(i) + 'é' * 500 for i in range(99)]\n for i in range(900): a.append(a.pop(0))\n return 1",
    )
    const trace = traceOf(language, source, oneCase({ fields: { fuelPerCall: 50e6 } }))
    expect(Buffer.byteLength(JSON.stringify(trace))).toBeLessThan(MAX_TRACE_BYTES + 1000)
    expect([trace.truncated, trace.steps[trace.broken!].kind]).toEqual([true, 'return'])
  })

  it('follows an instance from one call to the next', () => {
    const Counter = classOf({ params: {}, methods: { add: fn({ n: z.int() }, z.int()) } })
    const test = (t) => {
      const counter = new t.code.Counter()
      counter.add({ n: 2 })
      t.expect(counter.add({ n: 3 }), 0)
    }
    const source = pick(
      'export class Counter {\n#sum = 0\n\nadd(n) {\nthis.#sum += n\nreturn this.#sum\n}\n}',
      'class Counter:\n def __init__(self):\n  self.sum = 0\n def add(self, n):\n  self.sum += n\n  return self.sum',
    )
    const trace = traceOf(language, source, oneCase({ declared: { functions: { Counter } }, test }))
    expect(variablesOf(trace)).toEqual({ n: '3', ...pick({ this: 'Counter {#sum: 5}' }, { self: 'Counter {sum: 5}' }) })
    expect(trace.objects.filter(({ name, kind }) => name === 'Counter' && kind === 'object')).toHaveLength(1)
    expect(trace.steps.at(-1)?.causes).toEqual([2])
    expect(trace.calls.slice(-2).map((call) => call.function)).toEqual(['add', 'add'])
  })

  it.each(language === python ? ['import sys'] : ["import fs from 'fs'", "const fs = require('fs')"])(
    'traces a program from its first line, with its output: %s',
    (first) => {
      const source = pick(
        `${first}\nconst n = Number(fs.readFileSync(0, 'utf8'))\nfor (let i = 0; i < n; i++) {\nconsole.log(i)\n}\n`,
        `${first}\nn = int(sys.stdin.read())\nfor i in range(n):\n print(i)`,
      )
      const test = (_, t) => t.expect(t.code.main({ input: '2' }), '')
      const checker = programExercise(header).check({ ...budgets, input: z.null(), examples: [null], test })
      const trace = traceOf(language, source, checker)
      const printing = trace.steps.flatMap(({ line, output }, at) =>
        output ? [[line, output, variablesOf(trace, at)]] : [],
      )
      expect(printing).toEqual([
        [4, '0\n', { n: '2', i: '0' }],
        [4, '1\n', { n: '2', i: '1' }],
      ])
      expect(trace.calls.map((call) => call.function)).toEqual(['<module>'])
      expect(trace.steps[trace.broken!]).toMatchObject({ kind: 'return', line: 3 })
    },
  )
})
