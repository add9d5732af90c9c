import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  apiOf,
  array,
  bigint,
  boolean,
  define,
  either,
  float,
  fraction,
  FUEL,
  int,
  makeMem,
  makeOutput,
  Mem,
  nothing,
  nullable,
  object,
  python,
  run,
  string,
  tuple,
  typescript,
  languages,
} from './support'

describe.each(languages)('$name', (language) => {
  test('plain data of every shape comes back as it went in', () => {
    const shape = object({
      bigOnes: array(bigint),
      pair: tuple(int, float),
      maybe: nullable(boolean),
      text: string,
      side: { kind: 'enum', values: ['left', 'right'] },
    })
    const guest = language.load(define(language, 'return x', 'x'), apiOf({ x: shape }, shape), makeOutput())
    const values = fc.record({
      bigOnes: fc.array(fc.bigInt()),
      pair: fc.tuple(
        fc.maxSafeInteger(),
        fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
      ),
      maybe: fc.option(fc.boolean()),
      text: fc.string({ unit: fc.constantFrom('a', 'ż', '\0', '\ud800', '😀', '\uFEFF', '\uFFFE') }),
      side: fc.constantFrom('left', 'right'),
    })
    fc.assert(
      fc.property(values, (x) => void expect(guest.call('f', [x], FUEL)).toEqual(x)),
      { seed: 1, numRuns: 300 },
    )
  })

  test('integers of every length and sign compute as on the host, as arguments and as answers of a capability', () => {
    const body = either(
      language,
      `const y = mem.read(0), own = BigInt(text)
       mem.write(1, x)
       return [[x === own, y === own, x < y + 1n, x - 1n < y, x <= own, new Map([[own, 1]]).has(x), new Set([y]).has(own), String(x) === text],
         [x + y, x * y, (x * 7n) / 7n, -x, x >> 1n]]`,
      `y, own = mem.read(0), int(text)
mem.write(1, x)
return [x == own, y == own, x < y + 1, x - 1 < y, x <= own, x in {own: 1}, own in {y}, str(x) == text], [x + y, x * y, x * 7 // 7, -x, x >> 1]`,
    )
    const api = apiOf({ x: bigint, text: string, mem: Mem }, tuple(array(boolean), array(bigint)))
    const guest = language.load(define(language, body, 'x, text, mem'), api, makeOutput())
    const mem = makeMem()
    for (let bits = 0n; bits <= 300n; bits++) {
      const near = [-1n, 0n, 1n, 3n ** 200n % (1n << bits)].map((offset) => (1n << bits) + offset)
      for (const x of near.flatMap((value) => [value, -value])) {
        mem.write(0, x)
        expect(guest.call('f', [x, String(x), mem], FUEL)).toEqual([
          Array(8).fill(true),
          [2n * x, x * x, x, -x, x >> 1n],
        ])
        expect(mem.read(1)).toBe(x)
      }
    }
  })

  test('a wrong part is named by its path', () => {
    const source = define(language, either(language, "return { maxKicks: [1, 'x'] }", "return {'max_kicks': [1, 'x']}"))
    expect(run(language, source, { api: apiOf({}, object({ maxKicks: array(int) })) }).text).toContain(
      either(
        language,
        "result.maxKicks[1] must be number, but it is 'x'",
        `result["max_kicks"][1] must be int, but it is 'x'`,
      ),
    )
  })

  test("a checker's argument of the wrong type is not the submission's fault", () => {
    expect(() =>
      run(language, define(language, 'return 1', 'x'), { api: apiOf({ x: bigint }, int), args: [1] }),
    ).toThrow(TypeError)
  })
})

const answer = (language, expression, shape) => {
  const imports = 'from fractions import Fraction\nimport array, collections, enum\n'
  return run(language, either(language, '', imports) + define(language, `return ${expression}`), {
    api: apiOf({}, shape),
  })
}

test.each(
  [
    [typescript, '5', bigint, 5n],
    [typescript, '5n', int, 5],
    [typescript, '-0', int, 0],
    [typescript, '2 ** 53 - 1', bigint, 2n ** 53n - 1n],
    [typescript, 'new Uint32Array([1, 2])', array(int), [1, 2]],
    [typescript, 'new BigUint64Array([1n, 2n])', tuple(bigint, bigint), [1n, 2n]],
    [typescript, '[2, -4n]', fraction, [-2n, 4n]],
    [typescript, 'new (class { get k() { return 1 } extra = 2 })()', object({ k: int }), { k: 1 }],
    [typescript, "'a'.repeat(600) + 'b'.repeat(600)", string, 'a'.repeat(600) + 'b'.repeat(600)],
    [typescript, 'Symbol()', nothing, undefined],
    [python, '4.0', bigint, 4n],
    [python, '(1, 2)', array(int), [1, 2]],
    [python, 'range(2)', array(int), [0, 1]],
    [python, "array.array('q', [3])", array(bigint), [3n]],
    [python, 'collections.deque([3])', array(int), [3]],
    [python, 'Fraction(-2, 4)', fraction, [-1n, 2n]],
    [python, '1', fraction, [1n, 1n]],
    [python, 'Fraction(6, 2)', int, 3],
    [python, 'Fraction(1, 4)', float, 0.25],
    [python, "enum.IntEnum('E', 'a b').b", int, 2],
    [python, "collections.namedtuple('P', 'k')(1)", object({ k: int }), { k: 1 }],
    [python, 'collections.Counter(k=1)', object({ k: int }), { k: 1 }],
  ].map(([language, ...rest]) => [language.name, ...rest, language]),
)('%s may answer %s', (_, expression, shape, value, language) => {
  expect(answer(language, expression, shape)).toEqual({ value })
})

test.each(
  [
    [typescript, '2 ** 53', bigint, 'result-unsafe'],
    [typescript, '2n ** 53n', int, 'result-unsafe'],
    [typescript, '1', boolean, 'result'],
    [typescript, 'true', int, 'result'],
    [typescript, "'1'", bigint, 'result'],
    [typescript, 'Infinity', float, 'result'],
    [typescript, 'undefined', nullable(int), 'result-nothing'],
    [typescript, '[1, , 2]', array(int), 'result-type'],
    [typescript, '[1, 2, 3]', tuple(int, int), 'result'],
    [typescript, '[1]', tuple(int, int), 'result'],
    [typescript, '[1, 0]', fraction, 'result-zero'],
    [typescript, '({})', object({ k: int }), 'result-absent'],
    [typescript, '(function* () {})()', nothing, 'result-deferred'],
    [typescript, 'Promise.resolve()', nothing, 'result-deferred'],
    [python, '2.0 ** 53', bigint, 'result-unsafe'],
    [python, '0.5', fraction, 'result'],
    [python, '1', boolean, 'result'],
    [python, 'Fraction(10**20 + 1, 10**20)', int, 'result'],
    [python, '{1, 2}', array(int), 'result'],
    [python, "'12'", array(string), 'result'],
    [python, "{'maxKicks': 1}", object({ maxKicks: int }), 'result-absent'],
    [python, '(x for x in [])', nothing, 'result-deferred'],
  ].map(([language, ...rest]) => [language.name, ...rest, language]),
)('%s may not answer %s', (_, expression, shape, key, language) => {
  expect(answer(language, expression, shape)).toMatchObject({ verdict: 'wrong-answer', key: `guest.${key}` })
})
