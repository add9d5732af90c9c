/** Joins what a question's code gives with the texts in its folder. It runs none of the pack's code. */
import type { QuestionOutline } from '../engine/question/describe'
import { interpolate, type Catalogue, type Locale, type Message } from '../message'
import type { PackBundle } from '../pack'
import type { View } from '../picture'
import type { LabelText } from '../picture-text'
import type { Params, QuestionDescription, Solution, Variant } from '../question'
import { totalOf } from '../questions/grade-answers'
import { asTemplate, fillPlaceholders, noSuchValue, type Instance } from '../questions/placeholders'
import { keyOfFields, showField } from '../questions/show-field'
import { translationsOf, withoutTitle } from './describe'
import { PackError } from './pack-error'

export interface ShowOptions {
  params: Params
  salt: string
  locale?: Locale
  reveal?: boolean
}

function asCatalogue(texts: Catalogue): Catalogue {
  return Object.fromEntries(Object.entries(texts).map(([key, text]) => [key, asTemplate(text)]))
}

export function describeQuestion(pack: PackBundle, folder: string, outline: QuestionOutline): QuestionDescription {
  const { difficulty, hasParams, fields, texts } = outline
  const messages: QuestionDescription['messages'] = { en: asCatalogue(texts) }
  for (const [locale, translated] of Object.entries(translationsOf(pack, folder))) {
    if (locale !== 'en') messages[locale as Locale] = asCatalogue(translated)
  }
  const maxPoints = totalOf(fields.map(({ points }) => points))
  return { id: `${pack.id}/${folder}`, title: texts.title, difficulty, maxPoints, fields, hasParams, messages }
}

/** What the translation lacks is given in English. */
export function wordsIn(translated: Catalogue = {}): LabelText {
  return (label) => {
    if (typeof label === 'string') return label
    return Object.hasOwn(translated, label.key)
      ? interpolate(asTemplate(translated[label.key]), label.params)
      : label.text
  }
}

function inWords(view: View, words: LabelText): View {
  const isMessage = (value: unknown): value is Message => typeof value === 'object' && value !== null && 'key' in value
  return JSON.parse(JSON.stringify(view, (_, value: unknown) => (isMessage(value) ? words(value) : value))) as View
}

/** Throws a `PackError` for a placeholder that stands for nothing. */
export function fillText(
  pack: PackBundle,
  path: string,
  { values }: Instance,
  words: LabelText,
): Pick<Solution, 'text' | 'pictures'> {
  const pictures: Record<string, View> = {}
  const text = fillPlaceholders(pack.files[path], (name) => {
    if (!Object.hasOwn(values, name)) throw new PackError([`${path}: ${noSuchValue(name)}`])
    const value = values[name]
    if (Array.isArray(value)) return value.map(words).join(', ')
    pictures[name] = inWords(value, words)
    return `![${words(value.title).replace(/[[\]\\]/g, '\\$&')}](picture:${name})`
  })
  return { text, pictures }
}

export function showVariant(
  pack: PackBundle,
  folder: string,
  instance: Instance,
  { params, salt, locale: wanted = 'en', reveal }: ShowOptions,
): Variant {
  const pathOf = (stem: string, language: Locale): string => `${folder}/${stem}.${language}.md`
  const locale = pathOf('statement', wanted) in pack.files ? wanted : 'en'
  const words = wordsIn(locale === 'en' ? {} : translationsOf(pack, folder)[locale])
  const { fields } = instance
  const statement = fillText(pack, pathOf('statement', locale), instance, words)
  const variant: Variant = {
    question: `${pack.id}/${folder}`,
    locale,
    title: words({ key: 'title', params: {}, text: instance.title }),
    params,
    statement: withoutTitle(statement.text),
    pictures: statement.pictures,
    fields: fields.map((field) => showField(field, salt, words)),
  }
  if (!reveal) return variant

  const path = pathOf('solution', pathOf('solution', locale) in pack.files ? locale : 'en')
  const { text, pictures } = fillText(pack, path, instance, words)
  return { ...variant, solution: { text: withoutTitle(text), pictures, ...keyOfFields(fields, salt, words) } }
}
