// Translation on the server. A client component must not import this: it holds every text in every language.
import { createTranslator, type TranslationValues } from 'use-intl/core'
import { locales, type Catalogue, type Locale } from '@/grader/message'
import type { Localized } from '@/grader/pack'
import { overlay, type Messages } from './messages'

const interfaceFiles = import.meta.glob<Messages>('../../messages/*/*.json', { eager: true, import: 'default' })
const graderFiles = import.meta.glob<Catalogue>('../../grader/messages/*.json', { eager: true, import: 'default' })

/** A file's name is the namespace of its messages. */
function written(locale: Locale): Messages {
  const files = Object.entries(interfaceFiles).filter(([path]) => path.includes(`/${locale}/`))
  return Object.fromEntries(files.map(([path, messages]) => [path.replace(/.*\/|\.json$/g, ''), messages]))
}

const catalogues = new Map(locales.map((locale) => [locale, overlay(written('en'), written(locale))]))

export function messagesFor(locale: Locale): Messages {
  return catalogues.get(locale)!
}

let findLocale: (() => Promise<Locale>) | undefined

/** The language is stored with the account, which `ui/` cannot read. `app/_lib/session.ts` says how to find it. */
export function setLocaleSource(source: () => Promise<Locale>): void {
  findLocale = source
}

export function getLocale(): Promise<Locale> {
  if (!findLocale) throw new Error('No source of the locale is set. A route must import app/_lib/i18n.')
  return findLocale()
}

export interface Translate {
  (key: string, values?: TranslationValues): string
  has(key: string): boolean
}

/** Kept, because each parses a message and builds its number formats only once. */
const translators = new Map<string, Translate>()

/** For server components and actions. Client components call `useTranslations` from use-intl. */
export async function getTranslations(namespace?: string): Promise<Translate> {
  const locale = await getLocale()
  const key = `${locale} ${namespace}`
  if (!translators.has(key)) {
    const options = { locale, messages: messagesFor(locale) as never, namespace: namespace as never }
    translators.set(key, createTranslator(options) as unknown as Translate)
  }
  return translators.get(key)!
}

/** Picks a pack's text in the user's language, or else in English. */
export async function getLocalizer(): Promise<<Text>(texts: Localized<Text>) => Text> {
  const locale = await getLocale()
  return (texts) => texts[locale] ?? texts.en
}

/** The `lang` of the text that the localizer picks. */
export async function languageOf(texts: Localized<unknown>): Promise<Locale> {
  const locale = await getLocale()
  return texts[locale] === undefined ? 'en' : locale
}

/** For `ReportWords`. Empty in English, which reports store. */
export async function reportCatalogue(exercise: { messages: Localized<Catalogue> }): Promise<Catalogue> {
  const locale = await getLocale()
  if (locale === 'en') return {}
  const catalogue = { ...exercise.messages[locale] }
  for (const [path, messages] of Object.entries(graderFiles)) {
    const [family, language] = path.replace(/.*\//, '').split('.')
    if (language !== locale) continue
    for (const [key, text] of Object.entries(messages))
      catalogue[key.startsWith(`${family}.`) ? key : `${family}.${key}`] = text
  }
  return catalogue
}
