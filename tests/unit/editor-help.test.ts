import { readdirSync, readFileSync } from 'node:fs'
import { initSync } from '@astral-sh/ruff-wasm-web'
import { beforeAll, describe, expect, test } from 'vitest'
import { languages } from '../../grader/languages'
import type { Api, Shape } from '../../grader/shape'
import { callHelp, completions, hover } from '../../ui/editor-help/assist'
import { pythonMarks } from '../../ui/editor-help/python-marks'

const int: Shape = { kind: 'int' }
const slots: Shape = {
  kind: 'capability',
  name: 'Slots',
  doc: 'A table.',
  properties: [{ name: 'size', shape: int }],
  methods: [
    { name: 'get', doc: 'Reads a slot.', params: [{ name: 'index', shape: int }], result: int },
    { name: 'setKey', params: ['index', 'key'].map((name) => ({ name, shape: int })), result: { kind: 'void' } },
  ],
}
const params = [
  { name: 'slots', shape: slots },
  { name: 'key', shape: int },
]
const api: Api = {
  style: 'functions',
  functions: [{ name: 'insert', doc: 'Adds a key.', params, result: { kind: 'void' } }],
  classes: [{ name: 'Table', params, methods: [], fields: [] }],
}

function described(id: string) {
  const language = languages.find((one) => one.id === id)!
  const name = id === 'python' ? 'tree_node.py' : 'tree_node.h'
  const content = readFileSync(`exercises/data-structures/splay-tree/provided/${name}`, 'utf8')
  return {
    id,
    signatures: language.signatures(api),
    editorTypes: language.editorTypes(api),
    provided: [{ name, content }],
  }
}

/** `§` is the cursor. */
const at = (id: string, text: string) => ({
  language: described(id),
  source: text.replace('§', ''),
  offset: text.indexOf('§'),
})
const offered = (id: string, text: string) => completions(at(id, text)).map(({ name }) => name)

const SLOTS = ['size', 'get', 'set_key']
const NODE = ['key', 'left', 'right', 'parent']
const IMPORT = 'from tree_node import Node\n'

describe('completions in Python', () => {
  test.each([
    ['by annotation', 'def helper(t: Slots):\n    t.§', SLOTS],
    ['by place', 'def insert(table, k):\n    if table.§', SLOTS],
    ['by place before by name', 'def insert(table, slots):\n    slots.§', []],
    ['in a helper, by name', 'def place(key, slots):\n    x = slots.g§\n    return x', SLOTS],
    ['in a helper, by the class’s name', 'def rotate(node):\n    up = node.parent\n    up.§', NODE],
    ['in a function within', 'def insert(t, k):\n    def inner():\n        print(t.§)\n', SLOTS],
    ['through a variable', 'def insert(t, k):\n    u = t\n    u.§\n\ndef other(): pass', SLOTS],
    [
      'through a field',
      'class Table:\n  def __init__(self, s, k):\n    self.t = s\n  def f(self):\n    self.t.§',
      SLOTS,
    ],
    ['of self', 'class A:\n  def f(self):\n    self.§\n  def g(self):\n    self.x = 1', ['f', 'g', 'x']],
    ['of a provided class', `${IMPORT}def f():\n    n = Node(1)\n    n.left.parent.§`, NODE],
    ['after None', `${IMPORT}def f():\n    n = None\n    n = Node(1)\n    n.§`, NODE],
    ['of an item', 'def f(all: list[Node | None]):\n    all[g(1)].§', NODE],
    ['not of the list', 'def f(all: list[Node]):\n    all.§', []],
    ['in a loop', 'def f(all: "list[Node]"):\n    for n in all:\n        n.§', NODE],
    ['of a result', 'def top() -> Optional[Node]: ...\ntop().§', NODE],
    ['of a base', `${IMPORT}class Mine(Node):\n    size = 0\nMine(1).§`, ['size', ...NODE]],
    ['of a module', 'import tree_node as t\nt.§', ['Node']],
    ['of an import', 'from tree_node import §', ['Node']],
    ['of the modules', 'from §', ['tree_node']],
    ['not in a comment', 'def insert(t, k):\n    # t.§', []],
    ['not after a number', 'x = 1.§', []],
    ['of variables that are set to each other', 'a = b\nb = a\nclass A(A): pass\na.§', []],
  ])('%s', (_, text, names) => expect(offered('python', text)).toEqual(names))

  test('a bare name may be a local, the exercise’s, a built-in or any word of the code', () => {
    const names = offered('python', 'def helper(first):\n    second = first.strange\n    s§')
    expect(names.slice(0, 3)).toEqual(['first', 'second', 'helper'])
    expect(names).toEqual(expect.arrayContaining(['insert', 'Slots', 'sorted', 'strange']))
    expect(names).not.toContain('s')
  })
})

describe('completions in C++', () => {
  test.each([
    ['of a parameter', 'void insert(Slots& t, int64_t k) {\n  t.§\n}', SLOTS],
    ['before another statement', 'void f(const Slots &t) {\n  int n = t.s§\n  return;\n}', SLOTS],
    ['in a condition', 'void f(Slots& t) {\n  if (t.§)\n}', SLOTS],
    ['of a pointer', 'void f(Node *a) {\n  auto b = a->right;\n  b->parent->§\n}', NODE],
    ['of a field', 'class T {\n  Node* root = nullptr;\n  void f() { root->§ }\n};', NODE],
    ['of this', 'struct T {\n  int n;\n  void f() { this->§; }\n};', ['n', 'f']],
    ['in a loop', 'void f(std::vector<Node*>& all) {\n  for (auto* n : all) {\n    n->§\n  }\n}', NODE],
    ['of a local object', 'void f(int k) {\n  Node n(k);\n  n.§\n}', NODE],
  ])('%s', (_, text, names) => expect(offered('cpp', text)).toEqual(names))
})

test.each([
  ['python', 'def insert(t, k):\n    t.get§(0)', 'def get(self, index: int) -> int', 'Reads a slot.'],
  ['python', 'def insert(t, k):\n    t§.get(0)', 't: Slots', undefined],
  ['python', 'def f(t: Slots§): pass', 'class Slots', 'A table.'],
  ['python', `${IMPORT}Node§(1)`, 'class Node', 'A node of a binary search tree.'],
  ['cpp', 'void f(Slots& t) { t.get§(0); }', 'int64_t get(int64_t index)', 'Reads a slot.'],
])('a hover in %s on `%s`', (id, text, detail, doc) => {
  expect(hover(at(id, text))).toMatchObject({ detail, doc })
})

test('a call shows its parameters, and which one is being typed', () => {
  expect(callHelp(at('python', 'def insert(t, k):\n    t.set_key(max(1, 2), §)'))).toMatchObject({
    parameters: ['index: int', 'key: int'],
    active: 1,
  })
  expect(callHelp(at('python', `${IMPORT}Node(§)`))).toMatchObject({ name: 'Node', parameters: ['key: int'] })
})

describe('marks in Python', () => {
  beforeAll(() => void initSync({ module: readFileSync('node_modules/@astral-sh/ruff-wasm-web/ruff_wasm_bg.wasm') }))
  const marks = (source: string) =>
    pythonMarks(described('python'), source).map(({ start_location: { row, column } }) => `${row}:${column}`)

  test.each([
    ['def insert(t, k):\n    return "😀" + kye', ['2:19']],
    ['def f(t)\n    pass', ['1:9']],
    ['def f():\n    break', ['2:5']],
    ['return 1', ['1:1']],
    ['x = Node(1)', ['1:5']],
    ['import os\ndef f(t: Slots, u: Optional[int]) -> "Later":\n    unused = isinstance(t, Slots)\n    exit()', []],
    ['from math import *\nprint(gcd(4, 6), __name__, t"{1}")', []],
    ['def f(a: List[int]):\r\n    b: Dict = {}\r\n    return c', ['3:12']],
  ])('%j', (source, places) => expect(marks(source)).toEqual(places))

  test('no built-in starter, provided file or sample solution has one, unless it is meant to crash', () => {
    const files = readdirSync('exercises', { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.py') && !/compile-error|runtime-error|driver/.test(file))
      .map((file) => `exercises/${file}`)
    expect(files.length).toBeGreaterThan(100)
    expect(files.filter((file) => marks(readFileSync(file, 'utf8')).length > 0)).toEqual([])
    expect(marks(languages.find(({ id }) => id === 'python')!.starter(api))).toEqual([])
  })
})
