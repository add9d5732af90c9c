/** What a student sees of a field, and the answer that earns its points. */
import { hash } from 'node:crypto'
import type { Label } from '../picture'
import { englishLabel, type LabelText } from '../picture-text'
import type { Answer, ShownField, ShownItem, Solution } from '../question'
import type { Field, FieldOf } from './field'
import { firstThatDoesNotFollow, validOrder } from './proof-order'

/** Steps without any premises pass in every order. */
const MAX_SHUFFLES = 20

const digest = (...parts: (string | number)[]): string => hash('sha256', JSON.stringify(parts), 'hex').slice(0, 10)

/** It depends on the item's name alone, so a stored answer outlives a corrected text or key, and a new option. */
export function idOf(field: { name: string }, item: { name: string }, salt: string): string {
  return digest(salt, field.name, item.name)
}

export const titleKeyOf = (fieldName: string): string => `field.${fieldName}`

function shuffled<Item extends { name: string }>(field: Field, items: Item[], salt: string, round = 0): Item[] {
  const places = new Map(items.map((item) => [item, digest(salt, field.name, item.name, round)]))
  return items.toSorted((a, b) => (places.get(a)! < places.get(b)! ? -1 : 1))
}

/** Not in an order that passes as it stands. Of two steps, the one order left would tell the answer. */
function shuffledSteps(field: FieldOf<'order'>, salt: string): FieldOf<'order'>['steps'] {
  for (let round = 0; ; round++) {
    const steps = shuffled(field, field.shuffledAs ?? field.steps, salt, round)
    const isMixed = steps.length <= 2 || round === MAX_SHUFFLES || firstThatDoesNotFollow(steps) >= 0
    if (isMixed) return shuffled(field, field.steps, salt, round)
  }
}

export function columnLabels({ columns, answer }: FieldOf<'table'>): Label[] {
  return columns ?? answer[0].map((_, index) => String(index))
}

/** `salt` decides the ids and the order of options and steps. Every label becomes words, since a key may tell too much. */
export function showField(field: Field, salt: string, words: LabelText = englishLabel): ShownField {
  const { name, points } = field
  const heading = { name, title: words({ key: titleKeyOf(name), params: {}, text: field.title }), points }
  const show = (item: { name: string; text: Label }): ShownItem => ({
    id: idOf(field, item, salt),
    text: words(item.text),
  })
  switch (field.kind) {
    case 'number':
      return { ...heading, kind: 'number', tolerance: field.tolerance }
    case 'formula':
      return { ...heading, kind: 'formula', variables: Object.keys(field.domains), domains: field.domains }
    case 'growth':
      return { ...heading, kind: 'growth', variables: field.variables, bound: field.bound }
    case 'table': {
      const rows = field.rows?.map(words) ?? field.answer.map(() => '')
      const columns = columnLabels(field).map(words)
      return { ...heading, kind: 'table', holds: field.holds, columns, rows, start: field.start }
    }
    case 'order':
      return { ...heading, kind: 'order', steps: shuffledSteps(field, salt).map(show) }
    case 'choice': {
      const options = shuffled(field, field.options, salt).map(show)
      return { ...heading, kind: 'choice', multiple: field.multiple, options }
    }
    case 'text':
      return { ...heading, kind: 'text' }
  }
}

/** As a student would send it. */
export function rightAnswer(field: Field, salt: string): Answer {
  switch (field.kind) {
    case 'table':
      return field.answer.length === 1 ? field.answer[0] : field.answer
    case 'order':
      return validOrder(field.steps).map((step) => idOf(field, step, salt))
    case 'choice': {
      const ids = field.options.filter(({ correct }) => correct).map((option) => idOf(field, option, salt))
      return field.multiple ? ids.sort() : ids[0]
    }
    case 'text':
      return field.answer[0]
    default:
      return field.answer
  }
}

function feedbackOf(field: Field, salt: string, words: LabelText): Record<string, string> {
  const items = field.kind === 'order' ? field.steps : field.kind === 'choice' ? field.options : []
  return Object.fromEntries(
    items.flatMap((item) => (item.feedback ? [[idOf(field, item, salt), words(item.feedback)]] : [])),
  )
}

export function keyOfFields(
  fields: Field[],
  salt: string,
  words: LabelText = englishLabel,
): Pick<Solution, 'answers' | 'feedback'> {
  return {
    answers: Object.fromEntries(fields.map((field) => [field.name, rightAnswer(field, salt)])),
    feedback: Object.fromEntries(fields.map((field) => [field.name, feedbackOf(field, salt, words)])),
  }
}
