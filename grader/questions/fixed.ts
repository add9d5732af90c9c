/** A fixed question in the forms that a pack's code gives for its own. */
import { domainsOf, symbolsIn, toleranceOf } from '../fixed-question'
import type { FixedOption, FixedPart, FixedQuestion } from '../fixed-question'
import type { Catalogue, Message } from '../message'
import { QUESTION_LIMITS, type QuestionDescription, type Variant } from '../question'
import type { Field } from './field'
import { totalOf } from './grade-answers'
import { keyOfFields, showField, titleKeyOf } from './show-field'

const message = (key: string, text: string): Message => ({ key, params: {}, text })

function itemOf(part: FixedPart, { name, text, correct, feedback }: FixedOption) {
  const key = `${part.name}.${name}`
  return {
    name,
    correct,
    text: message(key, text),
    feedback: feedback ? message(`${key}.feedback`, feedback) : undefined,
  }
}

export function fieldOfPart(part: FixedPart): Field {
  const heading = { name: part.name, title: part.title, points: part.points }
  if (part.kind === 'choice') {
    const options = part.options.map((option) => itemOf(part, option))
    return { ...heading, kind: 'choice', multiple: part.multiple, options }
  }
  if (part.kind === 'order') {
    const steps = part.steps.map((step) => ({ ...itemOf(part, step), after: step.after }))
    return { ...heading, kind: 'order', steps, shuffledAs: part.shuffledAs }
  }
  const mistakes = part.mistakes.map(({ name, answer, feedback }) => ({
    answer,
    message: message(`${part.name}.${name}`, feedback),
  }))
  const keyed = { ...heading, answer: part.answer, mistakes }
  if (part.kind === 'number') return { ...keyed, kind: 'number', tolerance: toleranceOf(part) }
  if (part.kind === 'formula') return { ...keyed, kind: 'formula', domains: domainsOf(part) }
  return { ...keyed, kind: 'growth', variables: symbolsIn(part.symbols), bound: part.bound }
}

function textsOf({ title, parts }: FixedQuestion): Catalogue {
  const texts: Catalogue = { title }
  for (const part of parts) {
    texts[titleKeyOf(part.name)] = part.title
    if ('mistakes' in part) {
      for (const { name, feedback } of part.mistakes) texts[`${part.name}.${name}`] = feedback
      continue
    }
    for (const { name, text, feedback } of part.kind === 'choice' ? part.options : part.steps) {
      texts[`${part.name}.${name}`] = text
      if (feedback) texts[`${part.name}.${name}.feedback`] = feedback
    }
  }
  return texts
}

export function describeFixed(id: string, question: FixedQuestion): QuestionDescription {
  const { title, parts } = question
  return {
    id,
    title,
    difficulty: null,
    maxPoints: totalOf(parts.map(({ points }) => points)),
    fields: parts.map(({ name, kind, title, points }) => ({ name, kind, title, points })),
    hasParams: false,
    messages: { en: textsOf(question) },
  }
}

export function showFixed(id: string, question: FixedQuestion, salt: string, reveal?: boolean): Variant {
  const { title, statement, solution } = question
  const fields = question.parts.map(fieldOfPart)
  const shown = fields.map((field) => showField(field, salt))
  const variant: Variant = { question: id, locale: 'en', title, params: {}, statement, pictures: {}, fields: shown }
  return reveal ? { ...variant, solution: { text: solution, pictures: {}, ...keyOfFields(fields, salt) } } : variant
}

function parse(source: string): Record<string, unknown> | undefined {
  if (source.length > QUESTION_LIMITS.answersBytes) return undefined
  try {
    const answers: unknown = JSON.parse(source)
    return answers && typeof answers === 'object' && !Array.isArray(answers) ? { ...answers } : undefined
  } catch {
    return undefined
  }
}

/**
 * Answers were readable when they were handed in, but a part, an option or a step may have been removed since. It is
 * taken out of the answers too, so that the rest still earns its points.
 */
export function withoutRemoved(fields: Field[], source: string, salt: string): string {
  const answers = parse(source)
  if (!answers) return source
  const kept = fields.map((field) => {
    const answer = answers[field.name] ?? null
    const shown = showField(field, salt)
    if (shown.kind !== 'choice' && shown.kind !== 'order') return [field.name, answer]
    const items = shown.kind === 'choice' ? shown.options : shown.steps
    return [field.name, [answer].flat().filter((id) => items.some((item) => item.id === id))]
  })
  return JSON.stringify(Object.fromEntries(kept))
}
