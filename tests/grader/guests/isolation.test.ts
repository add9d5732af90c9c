import { describe, expect, test } from 'vitest'
import {
  apiOf,
  array,
  define,
  either,
  float,
  FUEL,
  int,
  makeOutput,
  outcome,
  python,
  run,
  string,
  typescript,
  languages,
} from './support'

describe.each(languages)('$name', (language) => {
  // Mode 0 counts, 1 grows the memory, 2 traps. Each leaves a mark in a variable and in a built-in.
  const source = either(
    language,
    `let calls = 0, hoard
     export function f(mode) {
       calls++, Math.mark = (Math.mark ?? 0) + 1
       if (mode > 0) hoard = new Uint8Array(2e7).fill(1)
       while (mode > 1);
       return [calls, Math.mark, new Uint8Array(1e6).includes(1) ? 1 : 0, new Set(Array.from({ length: 500 }, () => ({}))).size]
     }`,
    `import math
calls = 0
def f(mode):
    global calls, hoard
    calls += 1
    math.mark = getattr(math, 'mark', 0) + 1
    if mode > 0: hoard = b'\\1' * (2 * 10**7)
    while mode > 1: pass
    return [calls, math.mark, int(1 in bytes(10**6)), id(object()), hash('a'), *map(ord, set('pigeonhole'))]`,
  )
  const load = () => language.load(source, apiOf({ mode: int }, array(int)), makeOutput())
  const observe = (guest) => [guest.call('f', [0], 3e7), guest.fuelUsed]

  test('results and fuel are the same after forgetting, growth, a trap and another submission', () => {
    let guest = load()
    const first = observe(guest)
    expect(first[0].slice(0, 3)).toEqual([1, 1, 0])
    expect(observe(guest)[0].slice(0, 2)).toEqual([2, 2])
    guest.forget()
    expect(observe(guest)).toEqual(first)

    guest.call('f', [1], 1e8)
    guest.forget()
    expect(observe(guest)).toEqual(first)

    expect(outcome(() => guest.call('f', [2], FUEL)).verdict).toBe('out-of-fuel')
    expect(observe(guest)).toEqual(first)

    guest.call('f', [1], 1e8)
    guest.close()
    run(language, define(language, 'return f()'))
    guest = load()
    expect(observe(guest)).toEqual(first)
  })

  test('a budget of exactly the bill suffices, and one less does not', () => {
    const guest = load()
    const [, bill] = observe(guest)
    guest.forget()
    guest.call('f', [0], bill)
    guest.forget()
    expect(outcome(() => guest.call('f', [0], bill - 1)).verdict).toBe('out-of-fuel')
  })

  test('a guest is closed by the next load', () => {
    const guest = load()
    load()
    expect(() => guest.call('f', [0], FUEL)).toThrow('closed')
  })

  test('the clock stands still, and random numbers restart with each call', () => {
    const body = either(
      language,
      'return [Math.random(), Math.random(), Date.now() / 1000, performance.now()]',
      'import random, time\nreturn [random.random(), random.gauss(), time.time(), time.perf_counter(), random.Random().random()]',
    )
    const guest = language.load(define(language, body), apiOf({}, array(float)), makeOutput())
    const first = guest.call('f', [], FUEL)
    expect(guest.call('f', [], FUEL)).toEqual(first)
    expect(first[0]).not.toBe(first[1])
    expect(first[2]).toBe(Date.UTC(2024, 0, 1) / 1000)
  })

  test('tampering with built-ins does not change what the grader reads', () => {
    const tamper = either(
      language,
      'Array.prototype.map = Array.prototype[Symbol.iterator] = JSON.stringify = BigInt.prototype.toString = Object.keys = null\nObject.prototype.toJSON = () => 0\n',
      'import builtins\nbuiltins.len = builtins.isinstance = builtins.int = builtins.tuple = builtins.str = None\n',
    )
    expect(run(language, tamper + define(language, 'return [1, 2]'), { api: apiOf({}, array(int)) })).toEqual({
      value: [1, 2],
    })
    expect(run(language, tamper + define(language, 'return missing')).verdict).toBe('runtime-error')
  })
})

test('JavaScript finds nothing of Node', () => {
  const names = ['process', 'fetch', 'WebAssembly', 'Buffer', 'setTimeout', 'std', 'os', 'serve']
  const source = define(
    typescript,
    `return ${JSON.stringify(names)}.filter((name) => name in Function('return this')())`,
  )
  expect(run(typescript, source, { api: apiOf({}, array(string)) })).toEqual({ value: [] })
})

describe('Python, past the import check,', () => {
  const dig = (body: string) =>
    run(python, `import sys\nos = sys.modules['os']\n${define(python, body)}`, { api: apiOf({}, array(string)) })

  test('has no environment and no bridge to JavaScript', () => {
    expect(dig('return list(os.environ)')).toEqual({ value: [] })
    expect(dig("return [m for m in [*sys.modules, *sys.builtin_module_names] if m == 'js' or 'pyodide' in m]")).toEqual(
      { value: [] },
    )
    expect(dig("sys.modules['_pigeonhole_imports'].real_import('js')").text).toContain('ModuleNotFoundError')
  })

  test.each([
    "open('package.json')",
    "open('/stdlib.zip')",
    "open('new.txt', 'w')",
    "os.listdir('/')",
    'os.read(0, 1)',
    "os.write(1, b'x')",
    "os.mkdir('new')",
    "os.system('true')",
    'os._exit(0)',
    'os.abort()',
  ])('fails at %s', (attempt) => {
    expect(dig(attempt).verdict).toBe('runtime-error')
  })
})
