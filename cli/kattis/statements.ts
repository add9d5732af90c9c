import { posix } from 'node:path'
import { linkedPath } from '../../grader/attachment'
import { locales, type Locale } from '../../grader/message'
import type { Localized } from '../../grader/pack'
import type { Attachments } from './attachments'
import { latexToMarkdown } from './latex'
import { codeSpan } from './markdown-parts'
import { credit, isInteractive, withConstants, type Metadata } from './metadata'
import type { PackageFolder } from './package-folder'
import { samplesText } from './samples-text'

export interface Statement {
  title: string
  markdown: string
}

const MARKDOWN_PICTURE = /!\[([^\]]*)\]\(\s*(<[^>]*>|[^)\s]*)[^)]*\)/g

const isLocale = (code: string): code is Locale => (locales as readonly string[]).includes(code)

function convert(
  folder: PackageFolder,
  metadata: Metadata,
  attachments: Attachments,
  path: string,
): Partial<Statement> {
  const lost = new Set<string>()
  const source = withConstants(folder.text(path), metadata)
  const findPicture = (name: string): string | undefined => attachments.picture(path, name)
  const relinkPicture = (_whole: string, description: string, name: string): string => {
    const link = findPicture(linkedPath(name.replace(/^<|>$/g, ''), '') ?? name)
    if (!link) lost.add(`the picture ${name}`)
    return link ? `![${description}](${link})` : ''
  }
  const converted = path.endsWith('.tex')
    ? latexToMarkdown(source, (what) => lost.add(what), findPicture)
    : {
        markdown: source.replace(MARKDOWN_PICTURE, relinkPicture).replace(/\{\{(nextsample|remainingsamples)\}\}/g, ''),
      }
  for (const what of lost) folder.omit(path, `${what} is left out`)
  return converted
}

export function readStatements(
  folder: PackageFolder,
  metadata: Metadata,
  attachments: Attachments,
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

  function downloads(): string {
    const links = folder.list('attachments').flatMap((path) => attachments.download(path) ?? [])
    return links.map((link) => `- [${codeSpan(posix.basename(link))}](${link})`).join('\n')
  }

  function statement(locale: Locale, source?: (typeof found)[number]): Statement {
    const { title, markdown = '' } = source ? convert(folder, metadata, attachments, source.path) : {}
    const name = typeof metadata.name === 'object' ? metadata.name[source?.language ?? locale] : metadata.name
    const parts = [
      markdown.trim(),
      downloads(),
      ...samplesText(folder, isInteractive(metadata), locale),
      credit(metadata).replace(/[$*_[<]/g, '\\$&'),
    ]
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
