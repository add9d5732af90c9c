import { describe, expect, it } from 'vitest'
import { lastChange, omittedAt, slotsAt } from '@/grader/trace-state'
import { either } from '../guests/support'
import { lines, python, slotsOf, traceOf, typescript, variablesOf } from './support'

function shown(language, values: Record<string, string>, top = '') {
  const names = Object.keys(values).map((_, index) => `v${index}`)
  const assignments = Object.keys(values).map((expression, index) => `${names[index]} = ${expression}`)
  const source = either(
    language,
    `${top}\nexport function f() {\n${assignments.map((line) => `const ${line};`).join('\n')}\nreturn 0\n}`,
    `${top}\ndef f(n):\n${assignments.map((line) => ` ${line}`).join('\n')}\n return 0`,
  )
  const variables = variablesOf(traceOf(language, source))
  return Object.fromEntries(Object.keys(values).map((expression, index) => [expression, variables[names[index]]]))
}

it("writes TypeScript's values", () => {
  const values = {
    '-(2n ** 70n)': '-1180591620717411303424n',
    '2n ** 9000n': '<bigint of about 9024 bits>',
    '[0.5, -0, NaN, null, undefined, true]': '[0.5, -0, NaN, null, undefined, true]',
    "'żółw\\0\\ud800'": '"żółw\\u0000\\ud800"',
    "'a'.repeat(900) + 'b'.repeat(9000)": `"${'a'.repeat(120)}…"`,
    "('xy' + 'z'.repeat(5000)).slice(1)": `"y${'z'.repeat(119)}…"`,
    'Object.assign(new Array(3), { 1: 7 })': '[<empty>, 7, <empty>]',
    'new BigUint64Array([5n])': 'BigUint64Array [5n]',
    'new Int16Array([-2])': 'Int16Array [-2]',
    "new Map([[1n, [2]], ['k', new Set([3])]])": 'Map {1n: [2], "k": Set {3}}',
    "({ 1: 'a', b: {}, [Symbol('c')]: 0 })": '{1: "a", b: {}, [c]: 0}',
    'new (class Stack extends Array {})()': 'Stack []',
    'Object.create(null)': '{}',
    "new TypeError('no')": 'TypeError: no',
    'Math.max': '<function max>',
    'new WeakMap()': '<WeakMap>',
  }
  expect(shown(typescript, values)).toEqual(values)
})

it("writes Python's values", () => {
  const top = lines(
    'from array import array',
    'from collections import *',
    'from dataclasses import dataclass',
    'from fractions import Fraction',
    "Point = namedtuple('Point', 'x y')",
    '@dataclass(slots=True)',
    'class Slim:',
    ' key: int',
    'class Plain: pass',
    'def moved():',
    ' order = OrderedDict(a=1, b=2)',
    " order.move_to_end('a')",
    ' return order',
    'def opened():',
    ' plain = Plain()',
    ' plain.b = 1',
    " vars(plain)['a'] = 2",
    ' return plain',
  )
  const values = {
    '-2 ** 70': '-1180591620717411303424',
    '2 ** 9000': '<int of 9001 bits>',
    "[1.0, 1e-7, 1e20, float('inf'), None, True]": '[1.0, 1e-07, 1e+20, inf, None, True]',
    "['żółw', '🐢', \"it's\", b'ab']": `['żółw', '🐢', "it's", b'ab']`,
    "{(1,): {2}, 'k': set()}": "{(1,): {2}, 'k': set()}",
    'deque(range(70), 3)': 'deque [67, 68, 69]',
    "Counter('aab')": "Counter {'a': 2, 'b': 1}",
    'defaultdict(list, a=[1])': "defaultdict {'a': [1]}",
    'moved()': "OrderedDict {'b': 2, 'a': 1}",
    "array('q', [-5])": 'array [-5]',
    'bytearray(2)': 'bytearray [0, 0]',
    'Point(1, 2)': 'Point {x: 1, y: 2}',
    'Slim(4)': 'Slim {key: 4}',
    'opened()': 'Plain {b: 1, a: 2}',
    'Fraction(2, 6)': 'Fraction(1, 3)',
    'range(5)': 'range(0, 5)',
    'iter([])': '<list_iterator>',
    moved: '<function moved>',
  }
  expect(shown(python, values, top)).toEqual(values)
})

describe.each([typescript, python])('values in $name', (language) => {
  const pick = (inTypeScript, inPython) => either(language, inTypeScript, inPython)

  it('keeps the identity of nodes, and knows where a field and an element last changed', () => {
    const source = pick(
      'class Link { next = null }\n\nexport function f(n) {\nconst a = new Link(), b = new Link()\na.next = b\nb.next = a\nconst both = [a, 0]\nboth[1] = b\nn++\nreturn 0\n}',
      'class Link:\n def __init__(self): self.next = None\ndef f(n):\n a, b = Link(), Link()\n a.next = b\n b.next = a\n both = [a, 0]\n both[1] = b\n n += 1\n return 0',
    )
    const trace = traceOf(language, source)
    const end = trace.steps.length - 1
    const { a, b, both, n } = slotsOf(trace, end)
    const inside = ({ value }) => slotsAt(trace.objects[value], end)
    expect([...inside(a), ...inside(b), ...inside(both)].map(({ value }) => value)).toEqual(
      [b, a, a, b].map(({ value }) => value),
    )
    const lineOf = ({ slot }) => trace.steps[lastChange(trace, slot, end)!].line
    expect([...inside(a), ...inside(b), ...inside(both), n].map(lineOf)).toEqual([5, 6, 7, 8, 9])
    expect(variablesOf(trace).a).toBe('Link {next: Link {next: Link …}}')
  })

  it('does not take a new list for a freed one at the same address', () => {
    const source = pick(
      'export function f(n) {\nlet a = [1]\na = null\na = [1]\nreturn 0\n}',
      'def f(n):\n a = [1]\n a = None\n a = [1]\n return 0',
    )
    const trace = traceOf(language, source)
    expect(slotsOf(trace, 1).a.value).not.toBe(slotsOf(trace, 3).a.value)
  })

  it("shares a closure's variable with the call that declared it, and shows the file's own", () => {
    const source = pick(
      'const limit = 9\nfunction counter() {\nlet count = 0\nreturn () => {\ncount++\n}\n}\nexport function f() {\nconst next = counter()\nnext()\nnext()\nreturn 0\n}',
      'limit = 9\ndef counter():\n count = 0\n def next():\n  nonlocal count; count += 1\n return next\n\ndef f(n):\n next = counter()\n next()\n next()\n return 0',
    )
    const trace = traceOf(language, source)
    const second = trace.steps.findLastIndex(({ line, kind }) => line === 5 && kind === 'line')
    expect(variablesOf(trace, second)).toMatchObject({ count: '1', limit: '9' })
    expect(trace.steps[lastChange(trace, slotsOf(trace, second).count.slot, second)!].line).toBe(5)
    const { scopes } = trace.calls[trace.steps[second].call]
    expect(scopes.slice(1).map((at) => trace.objects[at].name)).toEqual(['counter', '<module>'])
  })

  it('keeps the order of a map whose key is taken out and put back', () => {
    const source = pick(
      'export function f() {\nconst m = new Map([[1, 1], [2, 2]])\nm.delete(1); m.set(1, 1)\nreturn 0\n}',
      'def f(n):\n m = {1: 1, 2: 2}\n m[1] = m.pop(1)\n return 0',
    )
    expect(variablesOf(traceOf(language, source)).m).toMatch(/\{2: 2, 1: 1\}$/)
  })

  it('says how much of a long list is left out', () => {
    const source = pick(
      'export function f() {\nconst a = new Array(5000).fill(0)\nreturn 0\n}',
      'def f(n):\n a = [0] * 5000\n return 0',
    )
    const trace = traceOf(language, source)
    const list = trace.objects[slotsOf(trace, 1).a.value]
    expect([slotsAt(list, 1).length, omittedAt(list, 1)]).toEqual([100, 4900])
  })
})
