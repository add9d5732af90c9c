// A refusal names each field by the names on its path, as `parts.NAME.options.NAME.text`. So an error stays with its
// field while the instructor adds, removes and moves others.
import type { FixedQuestion, KeyProblem } from '../../../grader/fixed-question'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { fieldProblems, problemOfIssue, type FieldProblem } from '../../base/field-problems'
import { questionSchema } from './question-schema'

const MAX_PROBLEMS = 50

const keyProblems: Record<KeyProblem['problem'], FieldProblem> = {
  unreadable: 'keyUnreadable',
  unusable: 'keyUnusable',
  right: 'mistakeIsRight',
  repeated: 'repeatedMistake',
}

function refusal(problems: { field: string; message: string }[]): AppError {
  const shown = problems.slice(0, MAX_PROBLEMS)
  return new AppError('invalid-input', shown.map(({ field, message }) => `${field}: ${message}`).join('; '), {
    fields: Object.fromEntries(shown.map(({ field, message }) => [field, message])),
    fieldKeys: Object.fromEntries(shown.map((problem) => [problem.field, problemOfIssue(problem)])),
  })
}

function fieldAt(input: unknown, path: PropertyKey[]): string {
  let value = input
  const names = path.map((key) => {
    value = Reflect.get(Object(value), key)
    const name: unknown = Reflect.get(Object(value), 'name')
    return typeof key === 'number' && typeof name === 'string' ? name.slice(0, 16) : String(key)
  })
  return names.join('.') || 'input'
}

export function parseQuestion(input: unknown): FixedQuestion {
  const result = questionSchema.safeParse(input)
  if (result.success) return result.data
  throw refusal(result.error.issues.map(({ path, message }) => ({ field: fieldAt(input, path), message })))
}

/** Waits for a grading process, so never call it in a transaction. */
export async function requireSoundKey(ctx: Context, question: FixedQuestion): Promise<void> {
  const problems = await ctx.grader.questions.checkKey(question)
  if (problems.length === 0) return
  throw refusal(
    problems.map(({ part, mistake, problem }) => ({
      field: mistake ? `parts.${part}.mistakes.${mistake}.answer` : `parts.${part}.answer`,
      message: fieldProblems[keyProblems[problem]],
    })),
  )
}
