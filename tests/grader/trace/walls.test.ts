import { describe, expect, it } from 'vitest'
import { fn, Rng, z } from '@/grader/kit'
import { grade, summing, total } from '../engine/support'
import { either } from '../guests/support'
import { lines, oneCase, pathOf, python, reportOf, traceOf, typescript, variablesOf } from './support'

const SECRET = 'hush_hush'

describe.each([typescript, python])('tracing $name', (language) => {
  const pick = (inTypeScript, inPython) => either(language, inTypeScript, inPython)

  it('uses the fuel and the memory of the graded run, and draws the same numbers', () => {
    const source = pick(
      'export function f(n) {\nconst seen = new Map()\nfor (let i = 0; i < 3000; i++) seen.set(i, `${Math.random()}`.repeat(20))\nreturn Math.floor(1e9 * Math.random())\n}',
      'import random\ndef f(n):\n seen = {i: str(random.random()) * 20 for i in range(3000)}\n return random.randrange(10 ** 9) + id(seen)',
    )
    const test = (t) => t.fail('said', { words: [t.code.f({ n: 3 }), t.fuelUsed, t.memoryUsed].join(' ') })
    const checker = oneCase({ test, fields: { memory: 16, fuelPerCall: 50e6 } })
    const { message } = grade(checker, source, { language }).checks[0]
    expect(message).toMatch(/^\d+ \d+ [\d.]+$/)
    expect(reportOf(language, source, checker).result?.message).toBe(message)
  })

  it("runs none of the submission's code to look at a value", () => {
    const source = pick(
      lines(
        'let runs = 0',
        'const run = () => runs++',
        'class Loud extends Map { get size() { return run() } entries() { run() } [Symbol.iterator]() { run() } }',
        'export function f() {',
        '  const values = [new Proxy({}, new Proxy({}, { get: run })), { get x() { return run() }, toString: run }]',
        '  const map = new Loud().set(1, 2)',
        "  Object.defineProperty(Loud, 'name', { get: run })",
        '  Object.keys = Reflect.ownKeys = JSON.stringify = Array.prototype.map = Object.prototype.toJSON = run',
        '  return runs',
        '}',
      ),
      lines(
        'import builtins',
        'runs = 0',
        'def run(*args):',
        '    global runs; runs += 1',
        'class Meta(type): __getattribute__ = __repr__ = run',
        'class Loud(metaclass=Meta):',
        '    __repr__ = __str__ = __getattr__ = __getattribute__ = __eq__ = __hash__ = run',
        '    x = __dict__ = __class__ = property(run)',
        'class Table(dict): __iter__ = __len__ = __getitem__ = items = keys = run',
        'class Number(int): __repr__ = __index__ = __int__ = run',
        'def f(n):',
        '    values = [Loud(), Number(7)]',
        '    map = Table({1: 2})',
        '    builtins.repr = builtins.type = builtins.vars = builtins.id = run',
        '    return runs',
      ),
    )
    const { result, trace } = reportOf(language, source)
    expect(result?.passed).toBe(true)
    expect(variablesOf(trace!)).toMatchObject(
      pick(
        { values: '[<Proxy>, {x: <getter>, toString: <function run>}]', map: 'Loud {1: 2}' },
        { values: '[Loud {}, 7]', map: 'Table {1: 2}' },
      ),
    )
  })

  it('shows nothing of a driver', () => {
    const driver = pick(
      lines(
        "import { f } from './submission'",
        `class Box { #${SECRET} = '${SECRET}'; shown = 1 }`,
        `export function probe(rng) { const ${SECRET} = '${SECRET}'; rng.below(2n); return f(new Box(), () => ${SECRET}.length) }`,
      ),
      lines(
        'from submission import f',
        'class Box:',
        '    def __init__(self): self.shown = 1',
        'def probe(rng):',
        `    ${SECRET} = '${SECRET}'; rng.below(2)`,
        `    return f(Box(), lambda: len(${SECRET}))`,
      ),
    )
    const source = pick(
      'export class Own { #mine = 1 }\nexport function f(box, ask) {\nObject.setPrototypeOf(box, Own.prototype)\nreturn ask()\n}',
      '\n\ndef f(box, ask):\n return ask()',
    )
    const declared = { functions: undefined, driver: { probe: fn({ rng: Rng }, z.int()) } }
    const checker = oneCase({ declared, test: (t) => t.expect(t.code.probe({ rng: t.rng() }), 0) })
    const author = { provided: [], driver: { name: `driver${language.extensions[0]}`, content: driver } }
    const trace = traceOf(language, source, checker, { author })
    expect(JSON.stringify(trace)).not.toContain(SECRET)
    expect(trace.calls).toMatchObject([{ function: 'f', depth: 0 }])
    expect(variablesOf(trace).box).toMatch(/\{shown: 1\}$/)
    expect(trace.replay?.steps[1]).toEqual({ kind: 'capability', text: expect.any(String), result: expect.any(String) })
  })

  it('says why code that does not load has no trace', () => {
    expect(reportOf(language, 'def (')).toMatchObject({ refusal: 'not-loaded', result: { verdict: 'compile-error' } })
    expect(reportOf(language, '')).toMatchObject({ refusal: 'untraceable', result: { verdict: 'compile-error' } })
  })
})

it.each([
  'sys.settrace(lambda *args: None)',
  'sys.settrace(loud); sys._getframe().f_trace = loud',
  "exec(compile('\\n' * 99 + 'x = 1', 'submission.py', 'exec'), {1: 2})",
  "type(f)(loud.__code__.replace(co_linetable=b'\\xff\\x7f', co_name='\\0' * 999), {})()",
  "globals()['\\ud800'] = globals(); sys.stdout = 5",
  'e = ValueError(); e.args = (e,); del sys.stdout',
])('traces Python that meddles: %s', (meddling) => {
  const source = `import sys\ndef loud(*args): return loud\ndef f(n):\n ${meddling}\n return 0`
  const { result, trace } = reportOf(python, source)
  expect(result?.message).toBe(grade(oneCase(), source, { language: python }).checks[0].message)
  expect(trace?.steps[0].line).toBe(4)
  expect(trace?.steps.every(({ line }) => line <= 5)).toBe(true)
})

it('passes over the code that TypeScript makes while it runs', () => {
  const source = "export function f(n) {\nconst g = new Function('return 1')\neval('n = 2')\nreturn g() - 1\n}"
  expect(pathOf(traceOf(typescript, source))).toBe('2 3 4 4<')
})

describe('which case is traced', () => {
  const wrong = total('if (items.length > 2) return -1')
  const report = (target, fields = {}, source = wrong) => reportOf(typescript, source, summing(fields), { target })

  it('finds the counterexample of a seed, and falls back on the first example only if no check is named', () => {
    const { input, luck } = grade(summing(), wrong).checks[0].counterexample!
    expect(report({ seed: '1', check: 'only' }).result?.run).toMatchObject({ input, luck })
    expect(report({ seed: '1' }, {}, total()).result).toMatchObject({ passed: true, run: { input: { items: [1, 2] } } })
    expect(report({ seed: '1', check: 'only' }, {}, total()).refusal).toBe('no-case')
    expect(report({ seed: '1', check: 'other' }).refusal).toBe('no-case')
    expect(report({ example: 1 }).refusal).toBe('no-case')
  })

  it('takes an input as Run does', () => {
    expect(variablesOf(report({ trial: { check: 'only', input: { items: [4] } } }).trace!)).toEqual({ items: '[4]' })
    expect(report({ trial: { check: 'only', input: { items: [-4] } } }).refusal).toBe('bad-input')
  })

  it('never traces a secret case', () => {
    const secretCases = () => [{ items: [777, 777, 777] }]
    const besidePublic = { cases: undefined, secretCases }
    expect(grade(summing(besidePublic), wrong).verdict).toBe('wrong-answer')
    expect(report({ seed: '1', check: 'only' }, besidePublic).refusal).toBe('no-case')
    expect(JSON.stringify(report({ seed: '1' }, besidePublic))).not.toContain('777')
    const alone = { ...besidePublic, examples: undefined }
    expect(report({ trial: { check: 'only', input: { items: [] } } }, alone).refusal).toBe('bad-input')
    expect(report({ seed: '1' }, alone).refusal).toBe('no-case')
  })
})
