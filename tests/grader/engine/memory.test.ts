import { describe, expect, it } from 'vitest'
import { runSubmission } from '@/grader/engine'
import { exercise, fn, z } from '@/grader/kit'
import { budgets, grade, grading, header, optionsFor, python, typescript } from './support'

const SOURCES = [
  {
    language: typescript,
    take: 'export function take(megabytes) { new Uint8Array(megabytes * 2 ** 20) }',
    keep: 'const kept = []\nexport function take(megabytes) { kept.push(new Uint8Array(megabytes * 2 ** 20)) }',
    global: 'const table = new Uint8Array(8 * 2 ** 20)\nexport function take(megabytes) {}',
    hog: 'export function take(megabytes) { const all = []; for (;;) all.push([all.length]) }',
  },
  {
    language: python,
    take: 'def take(megabytes):\n    bytearray(megabytes << 20)',
    keep: 'kept = []\ndef take(megabytes):\n    kept.append(bytearray(megabytes << 20))',
    global: 'table = bytearray(8 << 20)\ndef take(megabytes):\n    pass',
    hog: 'def take(megabytes):\n    all = []\n    while True:\n        all.append([len(all)])',
  },
]

/** A check for each set of fields. A case is the megabytes to take. */
const taking = (...checks) =>
  checks.reduce(
    (checker, fields, index) =>
      checker.check({
        ...budgets,
        id: `check-${index}`,
        fuel: 500e6,
        fuelPerCall: 200e6,
        input: z.int().min(0).max(2000),
        shrink: false,
        test: (megabytes, t) => t.code.take({ megabytes }),
        ...fields,
      }),
    exercise({ ...header, functions: { take: fn({ megabytes: z.int() }, z.void()) } }),
  )

describe.each(SOURCES)('memory in $language.name', ({ language, take, keep, global, hog }) => {
  const outcomes = (source, ...checks) =>
    grade(taking(...checks), source, { language }).checks.map(
      ({ verdict, messageParams }) => verdict && `${verdict} ${messageParams.megabytes}`,
    )

  it('is limited for each check, above the empty interpreter, and by default as ever', () => {
    expect(
      outcomes(
        take,
        { memory: 12, examples: [11] },
        { memory: 12, examples: [13] },
        { memory: 130, examples: [128] },
        { examples: [128] },
        { memory: 12, examples: [13] },
        { examples: [40] },
      ),
    ).toEqual([
      undefined,
      'memory-limit 12',
      undefined,
      `memory-limit ${language === python ? 96 : 64}`,
      'memory-limit 12',
      undefined,
    ])
  })

  it('reaches a gigabyte', () => {
    const checks = [1025, 1020].map((megabytes) => ({ memory: 1024, examples: [megabytes] }))
    expect(outcomes(take, ...checks)).toEqual(['memory-limit 1024', undefined])
  })

  it('does not count what an earlier case kept', () => {
    expect(outcomes(keep, { memory: 12, examples: [8, 8, 8] })).toEqual([undefined])
  })

  it('counts what the top level took', () => {
    const report = grade(taking({ memory: 4, examples: [0] }, { memory: 9, examples: [0] }), global, { language })
    expect(report.checks.map(({ messageKey }) => messageKey)).toEqual(['guest.top-level-memory', undefined])
    expect(report.checks[0].message).toContain('the 4 MB')
  })

  it('names a hog in every check, though its fuel ends first', () => {
    const check = { memory: 32, examples: [0], fuelPerCall: 3e6 }
    expect(outcomes(hog, check, check, check)).toEqual(Array(3).fill('memory-limit 32'))
  })

  it('tells the checker the peak, whatever ran before', () => {
    const seen = []
    const test = (megabytes, t) => {
      t.code.take({ megabytes })
      t.code.take({ megabytes: 1 })
      seen.push(t.memoryUsed)
      t.forget()
      expect(t.memoryUsed).toBeLessThan(1)
    }
    const measuring = { memory: 64, examples: [5, 30, 5], test }
    outcomes(take, measuring, { memory: 100, examples: [90] }, measuring)
    outcomes(take, measuring)
    expect(seen[0]).toBeCloseTo(5, 0)
    expect(seen[1]).toBeCloseTo(30, 0)
    expect(seen).toEqual([1, 2, 3].flatMap(() => [seen[0], seen[1], seen[0]]))
  })

  it('is limited in Run too', () => {
    const report = runSubmission(taking({ memory: 12, examples: [11, 13] }), optionsFor(take, { language }))
    expect(report.results.map(({ verdict }) => verdict)).toEqual([undefined, 'memory-limit'])
  })
})

it.each([0, -1, 0.5, 1025, 12e6, NaN, '12', null])('refuses the memory %s', (memory) => {
  expect(() => taking({ memory, examples: [0] })).toThrow(/field memory: .* megabytes, from 1 to 1024/)
})

it('asks a checker that reads the memory used to state a limit', () => {
  const { error } = grading(taking({ examples: [0], test: (_, t) => t.memoryUsed }), SOURCES[0].take)
  expect(error).toContain('field memory: state it')
})
