import { describe, expect, it } from 'vitest'
import { generateInputs } from '@/grader/engine/search/inputs'
import { fromJson, toJson } from '@/grader/engine/json'
import { classOf, exercise, fn, orInfinity, Rng, treeView, z } from '@/grader/kit'
import { viewText } from '@/grader/picture-text'
import { either } from '../guests/support'
import { budgets, grading, header, messages, python, typescript } from './support'

const link = z.lazy(() => Link).nullable()
const Link: any = z.object({ keys: z.array(z.int()), next: link }).meta({ title: 'Link' })
const Chain = classOf({ params: { n: z.int() }, fields: { head: link }, methods: { size: fn({}, z.int()) } })

function once(language, functions, source, test) {
  const checker = exercise({ ...header, messages, functions }).check({
    ...budgets,
    fuelPerCall: 50e6,
    input: z.null(),
    examples: [null],
    test: (_, t) => test(t),
  })
  const { report, error } = grading(checker, source, { language, strict: true })
  if (error) throw new Error(error)
  return { ...report.checks[0], output: report.output }
}

describe.each([typescript, python])('classes in $name', (language) => {
  const pick = (inTypeScript, inPython) => either(language, inTypeScript, inPython)
  /** A chain of n links, after which `last` may spoil it. */
  const chain = (last = '', top = '') =>
    pick(
      `${top}\nexport class Chain { head = null
  constructor(n) { this.n = n; for (let i = 0; i < n; i++) this.head = { keys: [i], next: this.head }; ${last} }
  size() { return this.n } }`,
      `class Link:
    def __init__(self, keys, next): self.keys, self.next = keys, next
${top}
class Chain:
    def __init__(self, n):
        self.n, self.head = n, None
        for i in range(n): self.head = Link([i], self.head)
        ${last}
    def size(self): return self.n`,
    )
  function read(source, n = 2) {
    let fields
    const result = once(language, { Chain }, source, (t) => (fields = t.read(new t.code.Chain({ n }))))
    return { ...result, fields }
  }

  it('keeps several instances alive, and names them in the replay', () => {
    const { counterexample } = once(language, { Chain }, chain(), (t) => {
      const [a, b] = [new t.code.Chain({ n: 1 }), new t.code.Chain({ n: 2 })]
      t.expect([a.size(), b.size()], [])
    })
    expect(counterexample.replay.steps.map(({ text, result }) => [text, result])).toEqual([
      [pick('chain = new Chain(1)', 'chain = Chain(1)'), undefined],
      [pick('chain2 = new Chain(2)', 'chain2 = Chain(2)'), undefined],
      ['chain.size()', '1'],
      ['chain2.size()', '2'],
    ])
  })

  it('reads a path of 20,000 nodes', () => {
    let count = 0
    for (let link = read(chain(), 20_000).fields.head; link; link = link.next) count++
    expect(count).toBe(20_000)
  })

  it('reads a cycle as a cycle', () => {
    const { head } = read(chain(pick('this.head.next.next = this.head', 'self.head.next.next = self.head'))).fields
    expect(head.next.next).toBe(head)
    expect(head.next.keys).toEqual([0])
  })

  it('refuses a graph that is too large', () => {
    const huge = pick('this.head.keys = new Array(2e9)', 'self.head.keys = [0] * 1_000_001')
    expect(read(chain(huge)).messageKey).toBe('guest.too-large')
  })

  const spoilt = {
    typescript: [
      ["Object.defineProperty(this, 'head', { get: ran })", 'computed', 'Chain.head'],
      ['this.head.next = new Proxy({}, { get: ran, getOwnPropertyDescriptor: ran })', 'computed', 'head.next.keys'],
      ['this.head.keys = new Proxy([], { get: ran })', 'computed', 'Chain.head.keys'],
      ['Object.defineProperty(this.head.keys, 0, { get: ran })', 'computed', 'keys[0]'],
      ['this.head = Object.create({ get keys() { ran() } })', 'computed', 'Chain.head.keys'],
      ['this.head.keys = [{ valueOf: ran, toString: ran }]', 'kind', 'keys[0]'],
      ['this.head.next = undefined', 'type', 'Chain.head.next must be Link | null, but it is undefined'],
      ['delete this.head.next', 'absent', 'Chain.head.next'],
    ],
    python: [
      ['Chain.head = property(ran)', 'computed', 'Chain.head'],
      ["Link.next = type('D', (), {'__get__': ran})()", 'computed', 'Chain.head.next'],
      ["self.head = type('L', (), {'__getattr__': ran})()", 'absent', 'Chain.head.keys'],
      ["self.head.keys = [type('I', (), {'__index__': ran, '__repr__': ran})()]", 'kind', 'keys[0]'],
      ['self.head.keys = [2 ** 60]', 'unsafe', 'keys[0] is 1152921504606846976, but a number there must lie'],
      ['self.head.next = 5', 'type', 'Chain.head.next must be Link | None, but it is 5'],
      [
        "del self.head.next; armed = []; vars(self.head)[type('K', (), {'__hash__': lambda _: hash('next'), '__eq__': lambda *_: armed and ran()})()] = 1; armed.append(1)",
        'absent',
        'next',
      ],
    ],
  }
  const ran = pick("const ran = () => console.log('ran')", "def ran(*_): print('ran')")

  it.each(spoilt[language.id])('runs no code to read after %s', (last, problem, words) => {
    const { verdict, messageKey, message, output } = read(chain(last, ran))
    expect([verdict, messageKey, output]).toEqual(['wrong-answer', `guest.field-${problem}`, undefined])
    expect(message).toContain(words)
  })

  const odd = {
    typescript: ['this.head.keys = new (class extends Array { [Symbol.iterator] = ran; at = ran })(7, 8)'],
    python: [
      "self.head.keys = type('L', (list,), {'__iter__': ran, '__len__': ran, '__getitem__': ran})([7, 8])",
      'self.head.keys = (7, 8); Link.__getattribute__ = ran',
      "self.head = type('S', (), {'__slots__': ('keys', 'next', 'more')})(); self.head.keys, self.head.next = [7, 8], None",
      "self.head = type('C', (), {'next': None})(); self.head.keys = [7, 8]",
      "self.head = __import__('collections').namedtuple('N', 'keys next')([7, 8], None)",
      "self.head = {'keys': [7, 8], 'next': None}",
    ],
  }

  it.each(odd[language.id])('reads what is stored after %s', (last) => {
    const { fields, output } = read(chain(last, ran))
    expect([fields.head.keys, output]).toEqual([[7, 8], undefined])
  })

  it('names a missing class or method', () => {
    const size = (source) => once(language, { Chain }, source, (t) => new t.code.Chain({ n: 0 }).size())
    expect(size(chain().replace('class Chain', 'class Chian')).messageKey).toBe('guest.misspelt-class')
    expect(size(chain().replace('size(', 'length(')).message).toContain('Chain has no method size')
  })

  it('lets an object keep its capability, and its own random numbers run on', () => {
    const Die = classOf({ params: { rng: Rng }, methods: { roll: fn({}, z.tuple([z.bigint(), z.number()])) } })
    const source = pick(
      'export class Die { constructor(rng) { this.rng = rng } roll() { return [this.rng.below(1n), Math.random()] } }',
      'import random\nclass Die:\n    def __init__(self, rng): self.rng = rng\n    def roll(self): return self.rng.below(1), random.random()',
    )
    const { passed } = once(language, { Die }, source, (t) => {
      const die = new t.code.Die({ rng: t.rng() })
      t.expect(die.roll()[1] === die.roll()[1], false)
    })
    expect(passed).toBe(true)
  })

  it('generates a starter class that loads', () => {
    const { api } = exercise({ ...header, functions: { Chain } })
    expect(language.signatures(api)).toContain(pick('head: Link | null', 'head: Link | None'))
    expect(read(language.starter(api)).message).toContain('not written yet')
  })

  const Tree: any = z.object({
    value: orInfinity(z.int()),
    get children() {
      return z.array(Tree)
    },
  })
  const echo = pick('export const f = (x) => x', 'def f(x): return x')
  const deep = Array.from({ length: 499 }).reduce((child) => ({ value: 1, children: [child] }), {
    value: -Infinity,
    children: [],
  })

  it.each([
    ['a recursive type', Tree, deep],
    ['a set', z.set(z.string()), new Set(['a', 'b'])],
    [
      'a map',
      z.map(z.int(), z.set(z.bigint())),
      new Map([
        [1, new Set([2n ** 70n])],
        [2, new Set()],
      ]),
    ],
    ['infinity', z.array(orInfinity(z.number())), [Infinity, 0.5, -Infinity]],
  ])('passes %s both ways, and as JSON', (_, schema, x) => {
    let seen
    once(language, { f: fn({ x: schema }, schema) }, echo, (t) => (seen = t.code.f({ x })))
    expect(seen).toEqual(x)
    expect(fromJson(schema, JSON.parse(JSON.stringify(toJson(x))))).toEqual(x)
  })

  it('refuses a result that contains itself', () => {
    const source = pick(
      'export function f() { const x = { value: 1, children: [] }; x.children.push(x); return x }',
      "def f():\n    x = {'value': 1, 'children': []}\n    x['children'].append(x)\n    return x",
    )
    expect(once(language, { f: fn({}, Tree) }, source, (t) => t.code.f()).messageKey).toBe('guest.too-deep')
  })
})

it('searches the inputs of a recursive schema, with sets and maps', () => {
  const Nest: any = z.object({
    tags: z.map(z.int().min(0).max(3), z.set(z.boolean())).max(2),
    get inner() {
      return z.array(Nest).max(2)
    },
  })
  const inputs: any[] = generateInputs({ id: 'nest', input: Nest } as any, 30)
  expect(inputs.some(({ inner, tags }) => inner.length > 0 && tags.size > 0)).toBe(true)
})

it('draws a cycle and a wrong parent link, and the marked part of a large tree', () => {
  const node = (key, parent = null): any => ({ key, parent, left: null, right: null })
  const drawing = { label: (n) => `${n.key}`, children: (n) => [n.left, n.right], parent: (n) => n.parent }
  const root = node(2)
  root.left = node(1)
  root.right = node(3, root)
  root.right.right = root
  expect(viewText(treeView('tree', root, drawing)).split('\n')).toEqual([
    'tree',
    '  2',
    '  ├─ 1  (parent → ∅)',
    '  └─ 3',
    '     ├─ ·',
    '     └─ ↻ 2 ✗',
  ])

  const top = node(0)
  for (let key = 1, last = top; key < 20_000; key++) last = last.right = node(key, last)
  const part = treeView('tree', top, { ...drawing, tone: (n) => n.key === 9000 && 'bad' })
  expect(part.isSubtree).toBe(true)
  expect(part.nodes.slice(0, 3)).toMatchObject([{ label: '8998' }, { label: '8999' }, { label: '9000', tone: 'bad' }])
})
