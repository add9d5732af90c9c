import { z } from 'zod'
import type { Question } from '../../kit/question'
import { Random } from '../../kit/random'
import { QUESTION_LIMITS, type Params } from '../../question'
import type { Json } from '../../report'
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

/** The same names and types, all the way down. Lists may differ in length, and null may stand for anything. */
function haveOneShape(a: Json, b: Json): boolean {
  if (a === null || b === null) return true
  if (typeof a !== 'object' || typeof b !== 'object') return typeof a === typeof b
  if (Array.isArray(a) && Array.isArray(b)) return a.slice(0, b.length).every((item, at) => haveOneShape(item, b[at]))
  if (Array.isArray(a) || Array.isArray(b)) return false
  const names = Object.keys(a)
  const isShared = (name: string): boolean => Object.hasOwn(b, name) && haveOneShape(a[name], b[name])
  return names.length === Object.keys(b).length && names.every(isShared)
}

function canBeAsked(question: Question, params: Params): boolean {
  try {
    instantiate(question, params)
    return Boolean(question.header.where?.(structuredClone(params)) ?? true)
  } catch {
    return false
  }
}

/** Another version's params are kept if they have the shape of this one's, meet its `where` and give valid fields. */
export function keepOrDraw(question: Question, seed: string, earlier: Params): Params {
  const drawn = drawParams(question, seed)
  return haveOneShape(earlier, drawn) && canBeAsked(question, earlier) ? earlier : drawn
}
