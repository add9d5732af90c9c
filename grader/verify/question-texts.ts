/** Whether a question's statement, solution and translations are whole, and show properly. */
import { locales, type Catalogue, type Locale } from '../message'
import type { PackBundle } from '../pack'
import { translationsOf } from '../packs/describe'
import { fillText, wordsIn } from '../packs/question-texts'
import { placeholdersOf, type Instance } from '../questions/placeholders'
import { markdownFindings, type Findings } from './markdown'

const STEMS = ['statement', 'solution']
/** Rendering formulas is most of the work, and later seeds change only their numbers. */
const RENDERED_SEEDS = 5
/** LaTeX takes one character for an argument without braces: `2^{{k}}` would show 2^12 as 2¹2. */
const BARE_ARGUMENT = /(?:[\^_}]|\\(?:[dt]?frac|binom|sqrt|pmod))\{\{([A-Za-z_]\w*)\}\}/g

const filesOf = (folder: string, locale: Locale): string[] => [
  ...STEMS.map((stem) => `${folder}/${stem}.${locale}.md`),
  ...(locale === 'en' ? [] : [`${folder}/messages.${locale}.json`]),
]

function placeholderProblems(place: string, translated: string, english: string): string[] {
  const [own, wanted] = [placeholdersOf(translated), placeholdersOf(english)]
  return [
    ...wanted.filter((name) => !own.includes(name)).map((name) => `${place}: lacks {{${name}}}, which English has`),
    ...own.filter((name) => !wanted.includes(name)).map((name) => `${place}: has {{${name}}}, which English lacks`),
  ]
}

function translationProblems(pack: PackBundle, folder: string, locale: Locale, english: Catalogue): string[] {
  const missing = filesOf(folder, locale).filter((path) => !(path in pack.files))
  if (missing.length > 0) return missing.map((path) => `${path}: is missing, and the language has other files`)
  const ofTexts = STEMS.flatMap((stem) => {
    const path = `${folder}/${stem}.${locale}.md`
    return placeholderProblems(path, pack.files[path], pack.files[`${folder}/${stem}.en.md`])
  })
  const translated = translationsOf(pack, folder)[locale] ?? {}
  const ofMessages = Object.keys({ ...english, ...translated }).flatMap((key) => {
    const place = `${folder}/messages.${locale}.json: ${key}`
    if (!Object.hasOwn(english, key)) return `${place}: question.ts has no text with this key`
    return translated[key]?.trim() ? placeholderProblems(place, translated[key], english[key]) : `${place}: is missing`
  })
  return [...ofTexts, ...ofMessages]
}

function bareArguments(place: string, source: string, { values }: Instance): string[] {
  return [...source.matchAll(BARE_ARGUMENT)].flatMap(([found, name]) => {
    const value = values[name]
    if (!Array.isArray(value) || value.join(', ').length <= 1) return []
    return `${place}: in ${found}, LaTeX takes only the first character of the value. Write {{{${name}}}}`
  })
}

/** By the place that a finding names: the texts that pages show as Markdown, on these numbers. */
function filledTexts(pack: PackBundle, folder: string, locale: Locale, instance: Instance): Record<string, string> {
  const words = wordsIn(translationsOf(pack, folder)[locale])
  const texts: Record<string, string> = {}
  for (const path of STEMS.map((stem) => `${folder}/${stem}.${locale}.md`).filter((path) => path in pack.files)) {
    texts[path] = fillText(pack, path, instance, words).text.replace(/^!\[.*\]\(picture:\w+\) *$/gm, 'picture')
  }
  const file = locale === 'en' ? 'question.ts' : `messages.${locale}.json`
  for (const field of instance.fields) {
    const items = field.kind === 'order' ? field.steps : field.kind === 'choice' ? field.options : []
    for (const { name, text } of items) texts[`${folder}/${file}: ${field.name}.${name}`] = words(text)
  }
  return texts
}

/** Throws a `PackError` for a placeholder that stands for nothing. */
export function questionTextFindings(
  pack: PackBundle,
  folder: string,
  english: Catalogue,
  instances: Instance[],
): Findings {
  const present = locales.filter((locale) => filesOf(folder, locale).some((path) => path in pack.files))
  const problems = present.flatMap((locale) =>
    locale === 'en' ? [] : translationProblems(pack, folder, locale, english),
  )
  const warnings: string[] = []
  const rendered = new Set<string>()
  for (const locale of present) {
    const catalogue = translationsOf(pack, folder)[locale] ?? english
    for (const [index, instance] of instances.entries()) {
      for (const [place, text] of Object.entries(filledTexts(pack, folder, locale, instance))) {
        const source = pack.files[place] ?? catalogue[place.split(': ')[1]] ?? ''
        warnings.push(...bareArguments(place, source, instance))
        if (index >= RENDERED_SEEDS || rendered.has(place + text)) continue
        rendered.add(place + text)
        if (/\]\(picture:/.test(text)) problems.push(`${place}: a picture must stand on a line of its own, unindented`)
        const files = { ...pack.files, [place]: text.replace(/!\[.*?\]\(picture:\w+\)/g, 'picture') }
        const findings = markdownFindings(place, { ...pack, files })
        problems.push(...findings.problems)
        warnings.push(...findings.warnings)
      }
    }
  }
  for (const [key, text] of Object.entries(english)) {
    const isTitle = key === 'title' || key.startsWith('field.')
    if (isTitle && placeholdersOf(text).length > 0)
      problems.push(`${folder}/question.ts: ${key}: a title has no placeholders`)
  }
  return { problems, warnings }
}
