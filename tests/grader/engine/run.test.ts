import { expect, test } from 'vitest'
import { runSubmission } from '@/grader/engine'
import { exercise, fn, Mem, Memory, Rng, z } from '@/grader/kit'
import { budgets, grade, gradeOnce, header, optionsFor, summing, total } from './support'

const run = (checker, source: string, trial?) => runSubmission(checker, optionsFor(source, { trial }))

test('Run tries the examples alone, with their prints and replays', () => {
  expect(run(summing(), total('console.log(items.length)'))).toMatchObject({
    verdict: 'accepted',
    output: '2\n',
    results: [
      { passed: true, run: { call: 'total([1, 2])', replay: { steps: [{}, { result: '3', output: '2\n' }] } } },
    ],
  })
  expect(run(summing(), 'export function (').verdict).toBe('compile-error')
})

test('a trial outside the rules, or of a check that is unknown or all secret, is refused', () => {
  const refusal = (checker, check, input) => run(checker, total(), { check, input })
  expect(refusal(summing(), 'only', { items: [-1] })).toMatchObject({
    verdict: 'bad-input',
    results: [{ message: expect.stringContaining('items[0]') }],
  })
  const inputs = [null, {}, { items: 3 }, { items: [1.5] }, { items: [-1] }]
  expect(inputs.map((input) => refusal(summing(), 'only', input).results[0].message)).toEqual([
    'input must be an object with named fields, in curly brackets.',
    'input.items is missing.',
    'input.items must be a list, in square brackets.',
    'input.items[0] must be a whole number.',
    'input.items[0] must be ≥ 0.',
  ])
  expect(refusal(summing(), 'other', { items: [] }).verdict).toBe('bad-input')
  const secret = summing({ examples: [], cases: undefined, secretCases: () => [{ items: [] }] })
  expect(refusal(secret, 'only', { items: [] }).results[0].messageKey).toBe('kit.unknownCheck')
})

test('a counterexample replays from its JSON, with its luck and without the seed', () => {
  const checker = exercise({ ...header, functions: { f: fn({ n: z.bigint(), rng: Rng }, z.bigint()) } }).check({
    ...budgets,
    input: z.object({ n: z.bigint().min(2n ** 70n) }),
    cases: () => [{ n: 2n ** 70n }],
    test: ({ n }, t) => t.expect(t.code.f({ n, rng: t.rng() }), -1n),
  })
  const source = 'export const f = (n, rng) => rng.below(n)'
  const [{ counterexample, message }] = JSON.parse(JSON.stringify(grade(checker, source, { seed: 'any' }).checks))
  const { input, luck } = counterexample
  expect(run(checker, source, { check: 'only', input, luck }).results[0]).toMatchObject({
    message,
    run: counterexample,
  })
  expect(run(checker, source, { check: 'only', input }).results[0].message).not.toBe(message)
})

test('a long replay keeps its opening and the step that broke the rule', () => {
  const source = 'export function f(mem) { mem.alloc(5000); for (let i = 0; ; i++) mem.read(i) }'
  const { report } = gradeOnce(fn({ mem: Mem }, z.void()), source, (t) => t.code.f({ mem: new Memory(5000) }))
  const { steps, broken } = report.checks[0].counterexample.replay
  expect(steps.length).toBeLessThanOrEqual(160)
  expect([steps[1].text, steps[broken].text]).toEqual(['mem.alloc(5000)', 'mem.read(5000)'])
  expect(steps.reduce((count, step) => count + 1 + (step.skipped ?? 0), 0)).toBe(5003)
})
