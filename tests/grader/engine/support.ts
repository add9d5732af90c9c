import { gradeSubmission } from '@/grader/engine'
import { exercise, fn, z } from '@/grader/kit'
import { typescript } from '../guests/support'

export { python, typescript } from '../guests/support'

export const header = { title: 'Sample', difficulty: 'easy' } as const
export const messages = { said: '{words}', other: 'Another rule.' }
export const budgets = { id: 'only', title: 'Only', points: 2, fuel: 50e6, fuelPerCall: 1e6 }

/** The student adds up a list. `fields` override those of the one check. */
export const summing = (fields = {}) =>
  exercise({ ...header, messages, functions: { total: fn({ items: z.array(z.int()) }, z.int()) } }).check({
    ...budgets,
    input: z.object({ items: z.array(z.int().min(0).max(1000)).max(50) }),
    examples: [{ items: [1, 2] }],
    cases: (random) => [3, 10, 40].map((length) => ({ items: Array.from({ length }, () => random.int(0, 1000)) })),
    test: ({ items }, t) =>
      t.expect(
        t.code.total({ items }),
        items.reduce((a, b) => a + b, 0),
      ),
    ...fields,
  })

/** A right solution of `summing`, but for what runs first. */
export const total = (first = '', top = '') =>
  `${top}\nexport function total(items) {\n${first}\nreturn items.reduce((a, b) => a + b, 0)\n}`

export const optionsFor = (source: string, options = {}) => ({
  id: 'sample/sample',
  language: typescript,
  source,
  seed: '1',
  ...options,
})

export const grading = (checker, source: string, options = {}) => gradeSubmission(checker, optionsFor(source, options))
export const grade = (checker, source: string, options = {}) => grading(checker, source, options).report

/** Grades an exercise of one function `f` and one case. */
export function gradeOnce(signature, source: string, test, fields = {}) {
  const checker = exercise({ ...header, messages, functions: { f: signature } })
  return grading(
    checker.check({ ...budgets, input: z.null(), examples: [null], test: (_, t) => test(t), ...fields }),
    source,
  )
}
