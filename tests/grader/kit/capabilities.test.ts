import { expect, test } from 'vitest'
import {
  CountedMatrix,
  Counter,
  expectGrowth,
  fn,
  Matrix,
  Mem,
  Memory,
  range,
  Rng,
  Slots,
  SlotTable,
  z,
} from '@/grader/kit'
import { gradeOnce } from '../engine/support'

const signature = fn({ mem: Mem, fixed: Mem, slots: Slots, matrix: Matrix, rng: Rng }, z.void())

function using(body: string) {
  const source = `export function f(mem, fixed, slots, matrix, rng) {\ntry { ${body} } catch {}\n}`
  return gradeOnce(signature, source, (t) => {
    const fixed = new Memory(4)
    fixed.alloc(2)
    const [slots, matrix] = [new SlotTable([null, 1n]), new CountedMatrix([[1n]], new Counter(1))]
    t.code.f({ mem: new Memory(4), fixed: fixed.readOnly(1), slots, matrix, rng: t.rng() })
  }).report.checks[0]
}

test('use up to the limits passes', () => {
  const body = `mem.write(mem.alloc(4) + 3, 2n ** 64n - 1n); fixed.read(1); fixed.alloc(0)
    slots.set(1, null); matrix.get(0, 0); rng.below(1n); rng.below(1n << 65536n); return`
  expect(using(body).passed).toBe(true)
})

test.each([
  ['', 'mem.read(0)', 'wrong-answer', 'kit.unallocated'],
  ['mem.alloc(1)', 'mem.write(-1, 0n)', 'wrong-answer', 'kit.unallocated'],
  ['mem.alloc(1)', 'mem.write(0, -1n)', 'wrong-answer', 'kit.wordDoesNotFit'],
  ['mem.alloc(1)', 'mem.write(0, 18446744073709551616n)', 'wrong-answer', 'kit.wordDoesNotFit'],
  ['', 'mem.alloc(-1)', 'wrong-answer', 'kit.negativeAlloc'],
  ['mem.alloc(4)', 'mem.alloc(9007199254740991)', 'over-budget', 'kit.tooManyWords'],
  ['', 'fixed.write(0, 1n)', 'wrong-answer', 'kit.forbiddenCall'],
  ['', 'fixed.alloc(1)', 'wrong-answer', 'kit.forbiddenCall'],
  ['fixed.read(0)', 'fixed.read(1)', 'over-budget', 'kit.tooManyCalls'],
  ['', 'slots.get(2)', 'wrong-answer', 'kit.outOfRange'],
  ['', 'slots.set(-1, null)', 'wrong-answer', 'kit.outOfRange'],
  ['', 'slots.get(0.5)', 'wrong-answer', 'guest.argument-type'],
  ['', 'matrix.get(0, 1)', 'wrong-answer', 'kit.outOfRange'],
  ['matrix.get(0, 0)', 'matrix.get(0, 0)', 'over-budget', 'kit.tooManyCalls'],
  ['', 'rng.below(0n)', 'wrong-answer', 'kit.emptyRange'],
])('%s %s fails past a catch, and is named', (before, call, verdict, messageKey) => {
  expect(using(`${before}; ${call}`)).toMatchObject({
    verdict,
    messageKey,
    message: expect.stringContaining(call),
    location: { line: 2 },
  })
})

test('a huge draw is paid for by its length, and a larger one is refused', () => {
  expect(using('const n = 1n << 65536n; for (let i = 0; i < 50; i++) rng.below(n)').verdict).toBe('over-budget')
  expect(using('rng.below(2n << 65536n)').messageKey).toBe('kit.rangeTooWide')
})

test('growth passes linear work with a large factor, and fails quadratic work with a plot', () => {
  const growth = (steps: string) =>
    gradeOnce(fn({ n: z.int() }, z.void()), `export function f(n) { for (let i = 0; i < ${steps}; i++); }`, (t) =>
      expectGrowth(t, { small: 20, large: 160, ratio: 14, run: (n) => t.code.f({ n }) }),
    ).report.checks[0]
  expect(growth('100 * n').passed).toBe(true)
  const { verdict, messageKey, counterexample } = growth('n * n')
  expect([verdict, messageKey]).toEqual(['over-budget', 'kit.growsTooFast'])
  expect(counterexample.views[0].series[0].points.map(([n]) => n)).toEqual(range(1, 3).map((i) => 20 * i))
})
