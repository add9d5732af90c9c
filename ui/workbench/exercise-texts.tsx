import type { ReactNode } from 'react'
import type { LanguageDescription } from '@/grader/pack'
import { Markdown } from '@/ui/components/markdown'
import { highlight } from '@/ui/lib/highlight'
import type { MarkdownOptions } from '@/ui/lib/markdown/render'
import type { RenderedStatement } from './statement'

const SIGNATURES = /^\{\{signatures\}\}[ \t\r]*$/m

type Options = Pick<MarkdownOptions, 'readingHref' | 'attachments'> & { lang: string }

export function renderTexts(texts: string[], options: Options): ReactNode[] {
  return texts.map((text, index) => (
    <Markdown key={index} {...options}>
      {text}
    </Markdown>
  ))
}

export function renderStatement(
  statement: string,
  languages: LanguageDescription[],
  options: Options,
): RenderedStatement {
  return {
    parts: renderTexts(statement.split(SIGNATURES), options),
    signatures: Object.fromEntries(languages.map(({ id, signatures }) => [id, highlight(signatures, id)])),
  }
}
