import { itemsOf, type Question } from '../../kit/question'
import type { Catalogue } from '../../message'
import type { QuestionDescription } from '../../question'
import { titleKeyOf } from '../../questions/show-field'

/** What a question's code says of itself. */
export interface QuestionOutline extends Pick<QuestionDescription, 'difficulty' | 'hasParams' | 'fields'> {
  /** All its English texts, as the author wrote them. */
  texts: Catalogue
  /** The keys of the named mistakes, by field. */
  mistakes: Record<string, string[]>
}

export function textsOf({ header, fields }: Question): Catalogue {
  const texts: Catalogue = { ...header.messages, title: header.title }
  for (const field of fields) {
    texts[titleKeyOf(field.id)] = field.title
    for (const [name, { text, feedback }] of Object.entries(itemsOf(field))) {
      texts[`${field.id}.${name}`] = text
      if (feedback) texts[`${field.id}.${name}.feedback`] = feedback
    }
  }
  return texts
}

export function outlineQuestion(question: Question): QuestionOutline {
  const { header, fields } = question
  return {
    difficulty: header.difficulty,
    hasParams: header.params !== undefined,
    fields: fields.map(({ id, kind, title, points }) => ({ name: id, kind, title, points })),
    texts: textsOf(question),
    mistakes: Object.fromEntries(
      fields.map((field) => [field.id, Object.keys(('mistakes' in field && field.mistakes) || {})]),
    ),
  }
}
