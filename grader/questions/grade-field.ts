import type { Message } from '../message'
import type { Answer } from '../question'
import type { CheckResult, Json } from '../report'
import type { Field } from './field'
import { judgeChoice, judgeOrder } from './judge-items'
import { judgeFormula, judgeGrowth, judgeNumber } from './judge-maths'
import { judgeTable } from './judge-table'
import { judgeText } from './judge-text'
import type { JudgeOptions, Judgement, Wrong } from './judgement'
import { questionMessage } from './messages'
import { readField, type FieldReading } from './read-field'
import { rightAnswer, showField, titleKeyOf } from './show-field'

const NO_ANSWER: Wrong = { outcome: 'wrong', message: questionMessage('question.blank') }

function judge(field: Field, reading: FieldReading, options: JudgeOptions): Judgement {
  if (reading.outcome === 'unreadable') return reading
  if (options.onlyRead) return NO_ANSWER
  if (reading.outcome === 'read') {
    if (field.kind === 'number') return judgeNumber(field, reading)
    if (field.kind === 'formula') return judgeFormula(field, reading, options)
    if (field.kind === 'growth') return judgeGrowth(field, reading, options)
  }
  if (reading.outcome === 'ids') {
    if (field.kind === 'choice') return judgeChoice(field, reading.ids, options)
    if (field.kind === 'order') return judgeOrder(field, reading.ids, options)
  }
  if (reading.outcome === 'cells' && field.kind === 'table') return judgeTable(field, reading.cells, options)
  if (reading.outcome === 'text' && field.kind === 'text') return judgeText(field, reading.text)
  return NO_ANSWER
}

/** For each named mistake, the field as it would be if that mistake were right. */
function mistakesOf(field: Field): { message: Message; asKey: Field }[] {
  if (!('mistakes' in field)) return []
  return field.mistakes.map(({ message, answer }) => ({ message, asKey: { ...field, answer } as Field }))
}

/** What a student who makes each named mistake would send, with the key of its message. */
export function mistakenAnswers(field: Field): { key: string; answer: Answer }[] {
  return mistakesOf(field).map(({ message, asKey }) => ({ key: message.key, answer: rightAnswer(asKey, '') }))
}

function withNamedMistake(field: Field, reading: FieldReading, wrong: Wrong, { salt }: JudgeOptions): Wrong {
  if (wrong === NO_ANSWER) return wrong
  const named = mistakesOf(field).find(({ asKey }) => judge(asKey, reading, { salt }).outcome === 'right')
  if (!named) return wrong
  // The general message of these kinds says where the answer goes wrong.
  const where = field.kind === 'number' || field.kind === 'text' ? [] : [wrong.message]
  return { ...wrong, message: named.message, notes: [...where, ...(wrong.notes ?? [])] }
}

export function failure(verdict: CheckResult['verdict'], { text, key, params }: Message) {
  return { passed: false, points: 0, verdict, message: text, messageKey: key, messageParams: params }
}

export function headingOf({
  name,
  title,
  points,
}: Field): Pick<CheckResult, 'id' | 'title' | 'titleKey' | 'maxPoints'> {
  return { id: name, title, titleKey: titleKeyOf(name), maxPoints: points }
}

/** Rounded down to hundredths, so that a wrong answer never has full points. */
function partOf(points: number, share = 0): number {
  return Math.floor(points * share * 100 + 1e-9) / 100
}

function withNotes(check: CheckResult, ...lists: (Message[] | Message | undefined)[]): CheckResult {
  const notes = lists.flatMap((list) => list ?? [])
  return notes.length > 0 ? { ...check, notes } : check
}

/** `answer` is whatever the student sent for this field. Throws a `RangeError` only if the key cannot be used. */
export function gradeField(field: Field, answer: Json | undefined, options: JudgeOptions): CheckResult {
  const heading = headingOf(field)
  const reading = readField(showField(field, options.salt), answer)
  const remarks = reading.outcome === 'read' ? reading.remarks : []
  const judgement = judge(field, reading, options)
  if (judgement.outcome === 'unreadable') {
    return withNotes({ ...heading, ...failure('compile-error', judgement.message) }, judgement.place, remarks)
  }
  if (judgement.outcome === 'right') {
    return withNotes({ ...heading, passed: true, points: field.points }, judgement.notes, remarks)
  }

  const { message, share, notes, views, replay } = withNamedMistake(field, reading, judgement, options)
  const check: CheckResult = { ...heading, ...failure('wrong-answer', message), points: partOf(field.points, share) }
  if (reading.outcome !== 'blank' || options.reveal) {
    const right = options.reveal ? rightAnswer(field, options.salt) : undefined
    const expected = typeof right === 'object' ? JSON.stringify(right) : right
    check.counterexample = { input: answer ?? null, luck: '', expected, views, replay }
  }
  return withNotes(check, notes, remarks)
}
