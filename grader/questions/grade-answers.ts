import type { Message } from '../message'
import { ANSWERS_LANGUAGE, QUESTION_LIMITS } from '../question'
import type { CheckResult, Json, Report, Verdict } from '../report'
import type { Field } from './field'
import { failure, gradeField, headingOf } from './grade-field'
import type { JudgeOptions } from './judgement'
import { questionMessage, quoted } from './messages'

export interface AnswersOptions extends JudgeOptions {
  /** These two only go into the report. */
  question: string
  seed: string
}

function parse(source: string): { answers: Record<string, Json> } | { problem: Message } {
  const { answersBytes } = QUESTION_LIMITS
  if (new TextEncoder().encode(source).length > answersBytes) {
    return { problem: questionMessage('question.tooLarge', { limit: answersBytes / 1024 }) }
  }
  try {
    const answers = JSON.parse(source) as Json
    if (answers && typeof answers === 'object' && !Array.isArray(answers)) return { answers }
    return { problem: questionMessage('question.notAnObject') }
  } catch {
    return { problem: questionMessage('question.notJson') }
  }
}

/** An unknown name is most often a misspelt one, so no field is graded as if it had been left blank. */
function unknownField(fields: Field[], answers: Record<string, Json>): Message | undefined {
  const names = fields.map(({ name }) => name)
  const unknown = Object.keys(answers).find((name) => !names.includes(name))
  if (unknown === undefined) return undefined
  return questionMessage('question.unknownField', { name: quoted(unknown), names: names.join(', ') })
}

function checksOf(fields: Field[], source: string, options: JudgeOptions): CheckResult[] {
  const refuse = (problem: Message): CheckResult[] =>
    fields.map((field) => ({ ...headingOf(field), ...failure('compile-error', problem) }))
  const parsed = parse(source)
  if ('problem' in parsed) return refuse(parsed.problem)
  const { answers } = parsed
  const problem = unknownField(fields, answers)
  if (problem) return refuse(problem)
  return fields.map((field) =>
    gradeField(field, Object.hasOwn(answers, field.name) ? answers[field.name] : null, options),
  )
}

/** Without the dust that adding fractions in binary leaves. */
export function totalOf(points: number[]): number {
  return Number(points.reduce((total, part) => total + part, 0).toFixed(9))
}

/**
 * Grades `{"FIELD": ANSWER, …}`, given as JSON. If any answer cannot be read the verdict is `compile-error`, and the
 * others are still graded: a caller that charges no attempt for it must show only the checks of that verdict.
 */
export function gradeAnswers(fields: Field[], source: string, options: AnswersOptions): Report {
  const checks = checksOf(fields, source, options)
  const worstFirst: Verdict[] = ['compile-error', 'wrong-answer']
  return {
    exercise: options.question,
    language: ANSWERS_LANGUAGE,
    seed: options.seed,
    verdict: worstFirst.find((verdict) => checks.some((check) => check.verdict === verdict)) ?? 'accepted',
    points: totalOf(checks.map(({ points }) => points)),
    maxPoints: totalOf(fields.map(({ points }) => points)),
    fuel: 0,
    checks,
  }
}
