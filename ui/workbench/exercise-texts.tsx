import type { ReactNode } from 'react'
import { Markdown } from '@/ui/components/markdown'
import type { MarkdownOptions } from '@/ui/lib/markdown/render'

const SIGNATURES = /^\{\{signatures\}\}[ \t\r]*$/m

type Options = Pick<MarkdownOptions, 'readingHref' | 'attachments'> & { lang: string }

export function renderTexts(texts: string[], options: Options): ReactNode[] {
  return texts.map((text, index) => (
    <Markdown key={index} {...options}>
      {text}
    </Markdown>
  ))
}

/** In parts, between which the signatures go. */
export function renderStatement(statement: string, options: Options): ReactNode[] {
  return renderTexts(statement.split(SIGNATURES), options)
}
