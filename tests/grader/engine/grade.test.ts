import { describe, expect, test } from 'vitest'
import { z } from '@/grader/kit'
import { MAX_OUTPUT_BYTES, MAX_SOURCE_BYTES } from '@/grader/report'
import { budgets, grade, grading, python, summing, total, typescript } from './support'

const withLaterChecks = () => {
  const later = {
    ...budgets,
    input: z.null(),
    examples: [null],
    test: (_, t) => t.expect(t.code.total({ items: [] }), 0),
  }
  return summing()
    .check({ ...later, id: 'dependent', requires: ['only'] })
    .check({ ...later, id: 'independent', points: 1 })
}

test('points are by check, and a check whose requirement failed does not run', () => {
  expect(grade(withLaterChecks(), total())).toMatchObject({ verdict: 'accepted', points: 5, maxPoints: 5 })
  expect(grade(withLaterChecks(), total('return 0'))).toMatchObject({
    verdict: 'wrong-answer',
    points: 1,
    checks: [{ verdict: 'wrong-answer' }, { passed: false, messageKey: 'kit.skipped' }, { passed: true }],
  })
})

test('one seed gives the same bytes whatever ran in between, and another seed other cases', () => {
  const source = total('console.log(items); if (items.length > 5) return -1')
  const first = JSON.stringify(grade(summing(), source))
  grade(summing(), total('for (const a = []; ; ) a.push(new Uint8Array(1e6))'))
  expect(JSON.stringify(grade(summing(), source))).toBe(first)
  expect(grade(summing(), source, { seed: '2' }).output).not.toBe(JSON.parse(first).output)
})

describe.each([
  { language: typescript, printing: (text) => total(`console.log(${text})`), long: "'é'.repeat(3e4)" },
  {
    language: python,
    printing: (text) => `def total(items):\n  print(${text})\n  return sum(items)`,
    long: "'é' * 30000",
  },
])('$language.name', ({ language, printing, long }) => {
  test('prints beyond 64 KiB are dropped, between two characters, and fail nothing', () => {
    const report = grade(summing(), printing(`'.' + ${long}`), { language })
    expect(report).toMatchObject({ verdict: 'accepted', outputTruncated: true })
    expect(Buffer.byteLength(report.output)).toBe(MAX_OUTPUT_BYTES - 1)
    expect(report.output).toMatch(/^[.é\n]+$/)
  })

  test('NUL and half a surrogate pair in a print become text that can be stored', () => {
    expect(grade(summing(), printing("'a\\0b\\ud800'"), { language }).output).toContain('a␀b�')
  })

  test('a source of 256 KiB is graded, and one byte more is refused', () => {
    const source = printing('1').padEnd(MAX_SOURCE_BYTES, '\n')
    expect(grade(summing(), source, { language }).verdict).toBe('accepted')
    expect(grade(summing(), `${source}\n`, { language }).checks[0].messageKey).toBe('kit.sourceTooLarge')
  })
})

describe('a checker that goes wrong', () => {
  const crash = () => {
    throw new Error('the secret is 42')
  }

  test.each([
    ['throws in its test', { test: crash }],
    ['throws in its cases', { cases: crash }],
    ['throws what is no error', { test: () => JSON.parse('null').x }],
    ['is asynchronous', { test: async () => {} }],
    ['has no case', { examples: [], cases: () => [] }],
    ['passes a wrong type', { test: (_, t) => t.code.total({ items: ['1'] }) }],
    ['names no message', { test: (_, t) => t.fail('missing') }],
    ['takes a risk that it did not declare', { test: (_, t) => t.risk(1e-9) }],
  ])('and %s gives platform-error', (_, fields) => {
    const { report, error } = grading(summing(fields), total())
    expect(report).toMatchObject({ verdict: 'platform-error', points: 0 })
    expect(JSON.stringify(report)).not.toContain('secret')
    expect(error).toBeTruthy()
  })

  test.each([
    ['shrinking', { shrink: crash }],
    ['a picture', { test: (_, t) => (t.picture(crash), t.expect(t.code.total({ items: [] }), 0)) }],
    ['the views of a failure', { test: (_, t) => t.fail('other', {}, { views: crash }) }],
  ])('only in %s leaves the student the verdict, and tells the author', (_, fields) => {
    expect(grade(summing(fields), total('return -1')).verdict).toBe('wrong-answer')
    expect(grading(summing(fields), total('return -1'), { strict: true }).error).toContain('the secret is 42')
  })

  test('and swallows a failure still fails the case', () => {
    const swallowing = (_, t) => {
      try {
        t.code.total({ items: [] })
      } catch {
        return
      }
    }
    expect(grade(summing({ test: swallowing }), total('throw 1')).verdict).toBe('runtime-error')
  })
})

describe('a secret case', () => {
  const checker = summing({ secretCases: () => [{ items: [777, 777, 777, 777] }] })
  const onSecret = (action: string) => total(`if (items.length === 4) { ${action} }`)

  test.each([
    ['wrong-answer', 'return 0', 'console.log(items); for (let i = 0; i < items[0]; i++); return items[0]'],
    ['runtime-error', 'throw 0', 'console.log(items)\n\nthrow new Error(items.join())'],
    ['over-budget', 'for (;;);', 'for (;;) console.log(items)'],
  ])('that ends in %s tells nothing else', (verdict, quiet, telling) => {
    const [a, b] = [quiet, telling].map((action) => grade(checker, onSecret(action)))
    expect(a.verdict).toBe(verdict)
    expect({ ...b, fuel: 0 }).toEqual({ ...a, fuel: 0 })
    expect(Object.keys(b.checks[0])).not.toContain('counterexample')
  })

  test('adds nothing to the fuel, and what the code kept of it is gone by the next check', () => {
    const source = total('console.log(kept); kept = items', 'let kept')
    const later = {
      ...budgets,
      id: 'later',
      input: z.null(),
      examples: [null],
      test: (_, t) => void t.code.total({ items: [] }),
    }
    expect(grade(checker.check(later), source)).toEqual(grade(summing().check(later), source))
  })
})

describe('cases that share a guest', () => {
  const many = () => Array(12).fill({ items: [1] })

  test('show up code that keeps state', () => {
    const report = grade(summing(), total('if (calls++) return -1', 'let calls = 0'))
    expect(report.checks[0]).toMatchObject({ verdict: 'wrong-answer', messageKey: 'kit.keptState' })
  })

  test.each(['cases', 'secretCases'])("do not fail for each other's garbage, as %s", (field) => {
    const source = total('kept.push(new ArrayBuffer(12e6))', 'const kept = []')
    expect(grade(summing({ [field]: many, fuelPerCall: 3e6 }), source).verdict).toBe('accepted')
  })

  test('stop sharing it when that keeps using up the fuel', () => {
    const { fuel, verdict } = grade(summing({ cases: many }), total('while (calls++);', 'let calls = 0'))
    expect(verdict).toBe('accepted')
    expect(Math.floor(fuel / budgets.fuelPerCall)).toBe(3)
  })
})

describe('running out of fuel or memory', () => {
  test('in one call names the call, and in all together the case', () => {
    expect(grade(summing(), total('for (;;);')).checks[0]).toMatchObject({
      verdict: 'over-budget',
      messageKey: 'kit.callOutOfFuel',
      counterexample: { call: 'total([])', replay: { steps: [{ kind: 'call' }, { kind: 'return' }] } },
    })
    const slow = grade(
      summing({ fuel: 1e6, cases: () => Array(99).fill({ items: [] }) }),
      total('for (let i = 0; i < 3e3; i++);'),
    )
    expect(slow.checks[0]).toMatchObject({ verdict: 'over-budget', messageKey: 'kit.checkOutOfFuel' })
  })

  test.each([0, 3])('of memory is told as such, from %i items on', (length) => {
    const hog = total(`if (items.length >= ${length}) for (const a = []; ; ) a.push([0])`)
    expect(grade(summing(), hog).checks[0]).toMatchObject({ verdict: 'memory-limit', location: { line: 3 } })
  })
})

test('a costly wrong answer that cannot be shrunk is not run again', () => {
  const checker = summing({ shrink: false, fuel: 200e6, fuelPerCall: 100e6 })
  const costly = grading(checker, total('for (let i = 0; i < 2e6; i++) items[0] += i % 2\nreturn -1'))
  expect([costly.report.verdict, costly.freshGuests]).toEqual(['wrong-answer', 1])
  expect(grading(checker, total('return -1')).freshGuests).toBe(2)
})
