import { locales, type Locale } from '../../grader/message'
import type { Localized } from '../../grader/pack'
import { latexToMarkdown } from './latex'
import { codeBlock } from './markdown-parts'
import { credit, withConstants, type Metadata } from './metadata'
import type { PackageFolder } from './package-folder'
import type { TestCase } from './test-data'

export interface Statement {
  title: string
  markdown: string
}

const sampleHeadings: Record<Locale, [string, string]> = {
  en: ['Sample input', 'Sample output'],
  pl: ['Przykładowe wejście', 'Przykładowe wyjście'],
  cs: ['Ukázkový vstup', 'Ukázkový výstup'],
  es: ['Entrada de ejemplo', 'Salida de ejemplo'],
  bg: ['Примерен вход', 'Примерен изход'],
}

const isLocale = (code: string): code is Locale => (locales as readonly string[]).includes(code)

function convert(folder: PackageFolder, metadata: Metadata, path: string): Partial<Statement> {
  const lost = new Set<string>()
  const source = withConstants(folder.text(path), metadata)
  const dropPicture = (_whole: string, file: string): string => {
    lost.add(`the picture ${file}`)
    return ''
  }
  const converted = path.endsWith('.tex')
    ? latexToMarkdown(source, (what) => lost.add(what))
    : {
        markdown: source
          .replace(/!\[[^\]]*\]\(([^)]*)\)/g, dropPicture)
          .replace(/\{\{(nextsample|remainingsamples)\}\}/g, ''),
      }
  for (const what of lost) folder.omit(path, `${what} is left out`)
  return converted
}

function samplesText(samples: TestCase[], locale: Locale): string[] {
  return samples.flatMap(({ input, answer }, index) =>
    [input, answer].map((text, side) => `## ${sampleHeadings[locale][side]} ${index + 1}\n\n${codeBlock(text)}`),
  )
}

export function readStatements(
  folder: PackageFolder,
  metadata: Metadata,
  samples: TestCase[],
  fallbackTitle: string,
): Localized<Statement> {
  const found = [...folder.list('statement'), ...folder.list('problem_statement')].flatMap((path) => {
    const match = /\/problem(?:\.([a-z]{2,3})(?:-\w+)?)?\.(tex|md|pdf)$/.exec(path)
    if (match?.[2] === 'pdf') folder.omit(path, 'a PDF cannot be turned into Markdown')
    return match && match[2] !== 'pdf' ? { path, language: match[1] ?? 'en' } : []
  })
  const english = found.find(({ language }) => language === 'en') ?? found.at(0)
  if (!english) folder.omit('statement', 'there is none in LaTeX or Markdown, so write statement.en.md')
  else if (english.language !== 'en')
    folder.omit(english.path, 'it stands in for the English statement, which is missing')

  function statement(locale: Locale, source?: (typeof found)[number]): Statement {
    const { title, markdown = '' } = source ? convert(folder, metadata, source.path) : {}
    const name = typeof metadata.name === 'object' ? metadata.name[source?.language ?? locale] : metadata.name
    const parts = [markdown.trim(), ...samplesText(samples, locale), credit(metadata).replace(/[$*_[<]/g, '\\$&')]
    return {
      title: (locale === 'en' ? name || title : title || name) || fallbackTitle,
      markdown: `${parts.filter(Boolean).join('\n\n')}\n`,
    }
  }

  const statements: Localized<Statement> = { en: statement('en', english) }
  for (const source of found.filter((other) => other !== english)) {
    if (isLocale(source.language)) statements[source.language] ??= statement(source.language, source)
    else folder.omit(source.path, `statements can be in ${locales.join(', ')}`)
  }
  return statements
}
