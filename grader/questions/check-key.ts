import type { KeyProblem } from '../fixed-question'
import type { CheckResult } from '../report'
import type { Field } from './field'
import { gradeField } from './grade-field'
import { readField } from './read-field'
import { showField } from './show-field'

type KeyedField = Extract<Field, { kind: 'number' | 'formula' | 'growth' }>

/** Undefined where the key is of no use, as a formula that has no value on its domain is. */
function tryToGrade(field: KeyedField, answer: string): CheckResult | undefined {
  try {
    return gradeField(field, answer, { salt: '' })
  } catch (error) {
    if (error instanceof RangeError) return undefined
    throw error
  }
}

function problemAsKey(field: KeyedField, answer: string): KeyProblem['problem'] | undefined {
  if (readField(showField(field, ''), answer).outcome !== 'read') return 'unreadable'
  return tryToGrade({ ...field, answer, mistakes: [] }, answer)?.passed ? undefined : 'unusable'
}

function problemsOf(field: KeyedField): KeyProblem[] {
  const part = field.name
  const ofAnswer = problemAsKey(field, field.answer)
  if (ofAnswer) return [{ part, problem: ofAnswer }]

  const problems: KeyProblem[] = []
  const sound: KeyedField['mistakes'] = []
  for (const { answer, message } of field.mistakes) {
    let problem = problemAsKey(field, answer)
    if (!problem) {
      const check = tryToGrade({ ...field, mistakes: [...sound, { answer, message }] }, answer)
      if (!check || check.verdict === 'compile-error') problem = 'unusable'
      else if (check.passed) problem = 'right'
      else if (check.messageKey !== message.key) problem = 'repeated'
    }
    if (problem) problems.push({ part, mistake: message.key.slice(part.length + 1), problem })
    else sound.push({ answer, message })
  }
  return problems
}

/** Of a fixed question's fields: each right answer must earn full points, and each mistake get its own message. */
export function checkKey(fields: Field[]): KeyProblem[] {
  return fields.flatMap((field) =>
    field.kind === 'number' || field.kind === 'formula' || field.kind === 'growth' ? problemsOf(field) : [],
  )
}
