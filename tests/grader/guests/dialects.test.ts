import { describe, expect, test } from 'vitest'
import { OFFERED_MODULES } from '@/grader/languages/python/modules'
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
  nullable,
  object,
  python,
  run,
  signature,
  string,
  tuple,
  typescript,
  languages,
} from './support'

test.each([
  'export const f = (): number => 7',
  'const g = () => 7\nexport { g as f }',
  'export default function f() { return 7 }',
  'export default { f: () => 7 }',
  'module.exports = { g: () => 7, f() { return this.g() } }',
  '// export it the old way\nexports.f = function () { for (i = 0; i < 7; i++); return i }',
  '#!/usr/bin/env node\nexport const f = () => 7',
  'enum E { A = 6, B }\nexport const f = () => E.B',
  'class A { #x = 3; constructor(private y: number) {} get sum() { return this.#x + this.y } }\nexport const f = () => new A(4).sum',
  'function* g() { yield* [3, 4] }\nexport const f = () => g().reduce((a, b) => a + b)',
  "import type { Rng } from 'anywhere'\nimport { type Mem } from 'elsewhere'\nexport const f = (_?: Rng | Mem) => 7",
  "import { Rng } from './types'\nexport const f = (_?: Rng) => 7",
  'declare const x: number\ninterface Rng { a: 1 }\nexport function f(): number\nexport function f() { return <number>7 satisfies number }',
  'const seven = await Promise.resolve(7)\nexport const f = () => seven',
  'export const f = () => Number(BigInt.asUintN(64, -1n) % 8n)',
  'export const f = () => structuredClone({ a: [new Map([[1, 7]])] }).a[0].get(1)',
  "if (require.main === module) throw new Error('ran')\nexports.f = () => 7",
  'const module = 3, exports = 4, console = 0\nexport const f = () => module + exports + console',
  'export const f = () => new TextEncoder().encode("é€a").length + 1',
  'export const f = () => Number(new BigUint64Array([2n ** 64n - 1n, 7n]).toSorted()[0])',
  'export const f = () => Math.max(...Map.groupBy(Array(9000).fill(7), (x) => x).get(7))',
])('TypeScript accepts %j', (source) => {
  expect(run(typescript, source)).toEqual({ value: 7 })
})

test.each([
  'f = lambda: 7',
  'def f(): return 7\nif __name__ == "__main__":\n    raise SystemExit(input())',
  'from __future__ import annotations\ndef f(rng: Rng = None) -> int: return 7',
  'import typing\ndef f(mem: Mem | None = None): return len(typing.get_type_hints(g)) + 6\ndef g(x: int): pass',
  'try:\n    import numpy\nexcept ImportError:\n    f = lambda: 7',
  'import sys\nsys.setrecursionlimit(10**9)\ndef f(n=50000): return f(n - 1) if n else 7',
  'def f(): return int(str(10**9000 + 7)) % 10',
  'def f(): return (3**300000 * 7) // 3**300000',
  'from dataclasses import *\n@dataclass(order=True, frozen=True, slots=True)\nclass A:\n    x: int = field(default=1)\ndef f(): return asdict(replace(A(), x=7))["x"]',
  'from typing import *\nclass P(NamedTuple):\n    x: int\nclass D(TypedDict):\n    x: "int"\nclass S[T](Protocol): pass\ntype X = Optional[P]\ndef f(): return P(7).x',
  'from enum import *\nclass E(Flag):\n    A = auto()\n    B = auto()\ndef f(): return (E.A | E.B).value + 4',
  'from functools import *\n@singledispatch\ndef g(x): pass\n@g.register\ndef _(x: int): return x\ndef f(): return g(7)',
  'from functools import cache\n@cache\ndef g(a, b=0): return a + b\ndef f(): return g(1) + g(1) + g(1, b=3) + g.cache_info().hits',
  'import collections, copy\ndef f(): return copy.deepcopy(collections.Counter("a" * 7)).most_common(1)[0][1]',
  'import statistics as s\ndef f(): return s.median([s.mean([6, 8]), s.stdev([1, 2]), s.NormalDist(9).samples(1, seed=1)[0]])',
  'import re, string\ndef f(): return int(re.sub(r"\\N{DIGIT ONE}", "", string.Template("1$x").substitute(x=7)))',
  'import json, struct, decimal\ndef f(): return decimal.Decimal(json.loads(json.dumps(struct.unpack("B", "\\7".encode("ascii")), indent=1))[0])',
  'import random\ndef f(): return len(random.Random("text").sample(range(9), 7))',
  'import pprint, time\ndef f():\n    pprint.pprint({1: [2]})\n    time.sleep(1)\n    return 7',
  'import sys\ndef f(): return sys.maxsize - 2**63 + 8',
  'def f(): return len(range(2**61, 0, -2)) - 2**60 + 7',
  'import random\ndef f(): return len(random.sample(range(2**61), 7)) * (random.choice(range(2**60, 2**61)) >> 60)',
  'from bisect import *\ndef f(): return bisect_left(range(2**61), 36, key=lambda x: x * x) + bisect(range(2**61), 2**60) - 2**60',
  'from array import array\ndef f(): return isinstance(array("l", [-2**63])[:1], array) * array("L", [2**64 - 1])[0] % 8',
  'import sys, itertools\ndef f(): return len(list(itertools.islice(range(7), sys.maxsize)))',
  'from functools import lru_cache\n@lru_cache\ndef f(n=5000): return f(n - 1) if n else 7',
  'from functools import lru_cache\ng = lru_cache(2)(abs)\ndef f(): return [g(x) for x in (1, 2, 1, 3, 1, 2)] and g.cache_info().misses + 3',
  'from dataclasses import dataclass\n@dataclass\nclass Node:\n    key: int\n    next: Node | None = None\ndef f(): return Node(7).key',
  `import ${OFFERED_MODULES.join(', ')}\nf = lambda: 7`,
])('Python accepts %j', (source) => {
  expect(run(python, source, { fuel: 1e9 })).toEqual({ value: 7 })
})

test('a size beyond 32 bits is explained', () => {
  const source = define(python, 'keys = range(2**61)\nreturn len(keys)')
  expect(run(python, source)).toMatchObject({ key: 'guest.narrow-size', line: 3 })
})

test('a namespace with values is refused in its own line', () => {
  const source = '\nnamespace N { export const x = 7 }\nexport const f = () => N.x'
  expect(run(typescript, source)).toMatchObject({ key: 'guest.syntax', line: 2 })
})

test("Python's seeded random numbers are CPython's", () => {
  const source = 'import random\nrandom.seed(42)\ndef f(): return [random.random(), random.Random(1).random()]'
  expect(run(python, source, { api: apiOf({}, array(float)) })).toEqual({
    value: [0.6394267984578837, 0.13436424411240122],
  })
})

test.each(['i', 'i * 2 ** 32', 'i + 0.5', 'BigInt(i)', 'BigInt(i) << 32n', '`${i}`'])(
  'a Set of %s takes linear fuel',
  (key) => {
    const body = `const set = new Set()\nfor (let i = 0; i < 4000; i++) set.add(${key})\nreturn set.size`
    expect(run(typescript, define(typescript, body), { fuel: 4000 * 300 })).toEqual({ value: 4000 })
  },
)

describe('prints', () => {
  test('look like those of Node', () => {
    const output = makeOutput()
    const body = `const a = { n: 1n, s: 'x', m: new Map([[1, [2]]]) }; a.a = a
      console.error('%d%%', 5, a, new Uint8Array(1), -0, null)
      return 0`
    run(typescript, define(typescript, body), { output })
    expect(output.text).toBe(
      "5% { n: 1n, s: 'x', m: Map(1) { 1 => [ 2 ] }, a: [Circular] } Uint8Array(1) [ 0 ] -0 null\n",
    )
  })

  test("take Python's options and streams", () => {
    const output = makeOutput()
    const body =
      "import sys\nprint(1, 'a', sep='-', end='!', file=sys.stderr)\nsys.stdout.write('b')\nsys.stdout.flush()\nreturn 0"
    run(python, define(python, body), { output })
    expect(output.text).toBe('1-a!b')
  })

  test.each(languages)('cost $name little, before and after the output is full', (language) => {
    const output = makeOutput()
    const body = either(
      language,
      'const a = Array(40).fill({ key: 2n ** 60n })\nfor (let i = 0; i < 2000; i++) console.log(i, a)\nreturn 0',
      "a = [{'key': 2**60}] * 40\nfor i in range(2000): print(i, a)\nreturn 0",
    )
    const guest = language.load(define(language, body), apiOf({}, int), output)
    guest.call('f', [], FUEL)
    expect(output.full).toBe(true)
    expect(guest.fuelUsed / 2000).toBeLessThan(150)
  })

  test('hide no work', () => {
    const body = 'class A:\n  def __str__(self): return str(sum(range(10**6)))\nprint(A())\nreturn 0'
    expect(run(python, define(python, body)).verdict).toBe('out-of-fuel')
  })
})

describe.each(languages)('the starter code of $name', (language) => {
  const claim = { kind: 'callback', signature: signature('claim', { p: bigint }, boolean) } as const
  const result = object({
    maxKicks: array(nullable(int)),
    odds: fraction,
    pair: tuple(string, { kind: 'enum', values: ['a'] }),
  })
  const declared = {
    ...signature('buildTable', { mem: Mem, claim, lambda: float }, result),
    doc: 'Ends */ here.\nOr """ here.',
  }
  const api = { style: 'functions', functions: [declared] } as const

  test('loads, and says that it is not written', () => {
    const starter = language.starter(api)
    expect(starter).toContain(language.identifier('buildTable'))
    expect(run(language, starter, { api, args: [makeMem(), () => true, 1] }).text).toContain('not written yet')
  })

  test('has editor types and literals that are valid code', () => {
    const value = { maxKicks: [1, null], odds: [1n, 2n], pair: ['"\n', 'a'] }
    const source = `${language.editorTypes(api).content}\n${define(language, `return ${language.literal(value)}`)}`
    expect(run(language, source, { api: apiOf({}, result) })).toEqual({ value })
  })
})
