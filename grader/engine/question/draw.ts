import { z } from 'zod'
import type { Question } from '../../kit/question'
import { Random } from '../../kit/random'
import { QUESTION_LIMITS, type Params } from '../../question'
import type { Field } from '../../questions/field'
import { gradeField, mistakenAnswers } from '../../questions/grade-field'
import { aboutField, instantiate } from './instantiate'

const MAX_DRAWS = 1000

const paramsSchema = z.record(z.string(), z.json())

function checkedParams(drawn: unknown): Params {
  if (!paramsSchema.safeParse(drawn).success) {
    throw new Error('field params: return an object of plain JSON, with no bigint, Fraction, NaN or undefined in it')
  }
  const json = JSON.stringify(drawn)
  const { paramsBytes } = QUESTION_LIMITS
  if (Buffer.byteLength(json) > paramsBytes) throw new Error(`field params: they take over ${paramsBytes / 1024} KiB`)
  return JSON.parse(json) as Params
}

/** Why a student who made one of the named mistakes would not be told so. */
function hiddenMistake(field: Field): string | undefined {
  for (const { key, answer } of mistakenAnswers(field)) {
    const { passed, verdict, message, messageKey } = gradeField(field, answer, { salt: '' })
    const about = `field "${field.name}": the mistake "${key}"`
    if (passed) return `${about} gives the right answer`
    if (verdict === 'compile-error') return `${about} cannot be read. ${message}`
    if (messageKey !== key) return `${about} gets the message "${messageKey}", since it gives the same answer`
  }
}

function objectionTo(question: Question, params: Params): string | undefined {
  const { where } = question.header
  if (where && !where(structuredClone(params))) return 'field where: it does not hold'
  for (const field of instantiate(question, params).fields) {
    const objection = aboutField(field.name, () => hiddenMistake(field))
    if (objection) return objection
  }
}

/** The first numbers of the seed's stream that are worth setting. */
export function drawParams(question: Question, seed: string): Params {
  const { params: draw } = question.header
  const random = new Random(`question ${seed}`)
  const objections = new Map<string, number>()
  for (let round = 0; round < (draw ? MAX_DRAWS : 1); round++) {
    const params = draw ? checkedParams(draw(random)) : {}
    const objection = objectionTo(question, params)
    if (!objection) return params
    if (!draw) throw new Error(objection)
    objections.set(objection, (objections.get(objection) ?? 0) + 1)
  }
  const reasons = [...objections].sort(([, a], [, b]) => b - a).map(([reason, count]) => `${reason} (${count} times)`)
  throw new Error([`none of ${MAX_DRAWS} draws is worth setting`, ...reasons.slice(0, 5)].join('\n'))
}
