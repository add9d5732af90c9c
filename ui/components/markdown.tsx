import 'katex/dist/katex.min.css'
import type { ReactNode } from 'react'
import { renderMarkdown, type MarkdownOptions } from '@/ui/lib/markdown'

/** For server components: it would bring KaTeX into a client bundle. Safe for anyone's text. */
export function Markdown({
  children,
  lang,
  ...options
}: MarkdownOptions & { children: string; lang?: string }): ReactNode {
  return <div className="prose" lang={lang} dangerouslySetInnerHTML={{ __html: renderMarkdown(children, options) }} />
}
