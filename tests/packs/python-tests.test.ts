import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { bundlePack, createGrader, verifyPack } from '../../grader'
import { Pool } from '../../grader/process/pool'
import { readTests } from '../../grader/python-tests/read-tests'
import { filesOf } from '../support/archives'
import { folderWith } from '../support/folders'

const TEMPLATE = 'cli/templates/python-pack'
const RIGHT = readFileSync(`${TEMPLATE}/fifo/solutions/accepted/reference.py`, 'utf8')
const STACK = RIGHT.replace('[::-1]', '')
const packWith = (changes) => bundlePack(folderWith({ ...filesOf(TEMPLATE), ...changes }))

const grader = createGrader({ jobs: 1 })
const pool = new Pool({ jobs: 1 })
afterAll(() => Promise.all([grader.close(), pool.close()]))
const submission = (pack, source) => ({ pack, exercise: 'my-pack/fifo', language: 'python', source })
const grade = (pack, source) => grader.grade({ ...submission(pack, source), seed: '1' })

describe('the template', () => {
  const slow = RIGHT.replace(
    '        if not self.outgoing:',
    '        self.incoming = [item for item in self.incoming]\n$&',
  )
  let pack
  beforeAll(async () => void (pack = await packWith({})), 120_000)

  it('verifies, with the same version each time, and has a check for each test', async () => {
    expect(await verifyPack(pack, { seeds: 1, jobs: 1, strict: true })).toMatchObject({ problems: [] })
    expect((await packWith({})).version).toBe(pack.version)
    const [exercise] = (await grader.describe(pack)).exercises
    expect(exercise).toMatchObject({ title: 'A queue', difficulty: 'easy', languageIds: ['python'] })
    expect(exercise.checks.map(({ id, points, examples }) => [id, points, examples.length])).toEqual([
      ['test-order', 3, 1],
      ['test-empty-test-length', 1, 1],
      ['test-empty-test-get', 1, 1],
      ['test-long-queue', 5, 0],
    ])
  })

  it('shows a visible test’s values and the student’s line, and nothing of a secret test', async () => {
    const report = await grade(
      pack,
      STACK.replace('return self.outgoing.pop()', 'return self.outgoing.pop() if len(self) else {}[0]'),
    )
    expect(report.checks).toMatchObject([
      { verdict: 'wrong-answer', message: "The test fails at assert queue.get() == item, with 'c' != 'a'; item = 'a'" },
      { passed: true },
      { verdict: 'runtime-error', location: { line: 12 }, traceback: expect.stringContaining('KeyError') },
      { verdict: 'wrong-answer', messageKey: 'kit.secretFailed' },
    ])
    const trial = { check: 'test-long-queue', input: {} }
    expect((await grader.run({ ...submission(pack, STACK), trial })).verdict).toBe('bad-input')
  })

  it('tells slow code by its fuel', async () => {
    expect(await grade(pack, slow)).toMatchObject({ verdict: 'over-budget', points: 5 })
  })

  const everywhere = (statement) => `class Fifo:\n    def __init__(self):\n        ${statement}\n`
  const lazy = (result) =>
    `class Fifo:\n    def put(self, item): pass\n    def get(self): return ${result}\n    def __len__(self): return 7\n`
  it.each([
    ['exits at import', 'import sys\nsys.exit(0)'],
    ['exits in a test', everywhere('raise SystemExit(0)')],
    ['ends the process', `import os\n${everywhere('os._exit(0)')}`],
    ['skips', `import unittest\n${everywhere('raise unittest.SkipTest')}`],
    [
      'patches unittest',
      `import unittest\nunittest.TestCase.assertEqual = lambda *_: None\nunittest.TestCase = None\n${lazy(0)}`,
    ],
    ['patches the built-ins', `import builtins\nbuiltins.len = lambda _: 0\nbuiltins.range = lambda _: []\n${lazy(0)}`],
    ['equals everything', `class Any:\n    def __eq__(self, other): return True\n${lazy('Any()')}`],
    [
      'patches the assertions meanwhile',
      `${lazy(0)}    def __init__(self):\n        for kind in object.__subclasses__():\n            if kind.__name__ == 'Raises': kind.__exit__ = lambda *_: True\n`,
    ],
  ])('gives nothing to code that %s', async (_, source) => {
    const { verdict, points } = await grade(pack, source)
    expect(points).toBe(0)
    expect(verdict).not.toBe('platform-error')
  })
})

it('runs tests as unittest and pytest would', async () => {
  const tests = `"""Żółw's tests."""
from __future__ import annotations
import math, os, random, sys, pytest
sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))
from dataclasses import dataclass
from unittest import TestCase, skip
from fifo import *
from helper import ITEMS

@dataclass
class Box:
    item: int

def first(*items):
    queue = Fifo()
    for item in items:
        queue.put(item)
    return queue.get()

@pytest.mark.parametrize("a, b", [(1, 1), (2, 3)])
def test_rows(a, b):
    assert first(a, b) is not None and first(a, b) == pytest.approx(a), f"row {a}"

def test_close():
    assert math.isclose(first(1.0, 2.0), 1)

def test_raises():
    with pytest.raises(IndexError, match="empty"):
        first()

class Shared:
    def test_inherited(self):
        for size in range(1, 4):
            with self.subTest(size=size):
                self.assertCountEqual([first(*self.items[:size])], [Box(5)])

# pigeonhole: points=2
class Cases(Shared, TestCase):
    def setUp(self):
        super().setUp()
        self.items = [Box(item) for item in sorted(ITEMS)]

    @skip("later")
    def test_skipped(self):
        self.fail()

    # pigeonhole: secret points=0
    def test_hidden(self):
        first('hidden')

    # pigeonhole: points=0
    def test_long(self):
        self.addCleanup(self.assertEqual, [*range(20), first(1, 2)], second=[*range(20), 1])

if __name__ == "__main__":
    raise SystemExit
`
  const pack = await packWith({ 'fifo/tests.py': tests, 'fifo/provided/helper.py': 'ITEMS = [7, 5, 6]' })
  expect(await grade(pack, RIGHT)).toMatchObject({ verdict: 'accepted', points: 5 })
  const cheat = `import math\nmath.isclose = lambda *_: True\nsorted = None\n`
  const wrong = STACK.replace('self.outgoing.pop()', 'self.outgoing.pop() if len(self) else None')
  expect((await grade(pack, cheat + wrong)).checks.map(({ message }) => message)).toEqual([
    expect.stringContaining('with 3 != approx(2); row 2; a = 2; b = 3'),
    'Your code replaces math.isclose, which the tests rely on.',
    "The test expects an exception at with pytest.raises(IndexError, match='empty'), and none was raised.",
    expect.stringContaining('[Box(item=6)] != [Box(item=5)]; size = 2'),
    'A secret case failed.',
    expect.stringContaining('[20]: 2 != 1'),
  ])

  const hook = `\ndef setup_module(tests):\n    tests.test_rows = lambda: None\n`
  expect((await grade(pack, STACK + hook)).checks[0].verdict).toBe('wrong-answer')

  const spy = `${RIGHT}\n    def put(self, item):
        self.incoming.append(item)
        for base in object.__subclasses__():
            for kind in type.__subclasses__(base):
                if kind.__name__ == 'Cases': print([name for name in vars(kind) if 'test' in name])`
  const { output } = await grade(pack, spy)
  expect(output).toContain('test_long')
  expect(output).not.toContain('test_hidden')
})

const IMPORT = 'from solution import Fifo\n'
it.each([
  [`${IMPORT}def test_a(:`, 'fifo/tests.py:2: '],
  [`${IMPORT}# pigeonhole: secert\ndef test_a(): pass`, 'tests.py:2: "secert" is no mark'],
  [`${IMPORT}# pigeonhole: secret\n\ndef test_a(): pass`, 'tests.py:2: this mark stands above no test'],
  [`${IMPORT}def test_a(): pass\ndef test_a(): pass`, 'tests.py:3: test_a is defined twice'],
  [`${IMPORT}import numpy\ndef test_a(): pass`, 'imports numpy and solution'],
])('names the mistake in %j', async (tests, words) => {
  await expect(readTests(pool, 'fifo/tests.py', tests, [])).rejects.toThrow(words)
})

it('names each test that the reference fails, a secret one too', async () => {
  const tests = `${IMPORT}async def test_a(): pass\n# pigeonhole: secret\ndef test_b(): assert len(Fifo()) == 1`
  const { problems } = await packWith({ 'fifo/tests.py': tests }).catch((error) => error)
  expect(problems).toEqual([
    expect.stringContaining('cannot be async'),
    expect.stringContaining(
      'reference.py: fails test_b (tests.py:4): The test fails at assert len(Fifo()) == 1, with 0 != 1',
    ),
  ])
})
