import 'katex/dist/katex.min.css'
import { cache, type ReactNode } from 'react'
import { getTranslations } from '@/ui/i18n/translate'
import { Allowance } from '@/ui/lib/markdown/allowance'
import { renderMarkdown, type Attachments } from '@/ui/lib/markdown/render'

/** One for each request. */
const pageAllowance = cache(Allowance.forPage)

interface MarkdownProps {
  children: string
  lang?: string
  /** Where a link to the pack's reading leads. */
  readingHref?: string
  attachments?: Attachments
}

/** For server components: it would bring KaTeX into a client bundle. Safe for anyone's text, and for many of them. */
export async function Markdown({ children, lang, readingHref, attachments }: MarkdownProps): Promise<ReactNode> {
  const explain = await getTranslations('common.unrendered')
  const html = renderMarkdown(children, { readingHref, attachments, explain, page: pageAllowance() })
  return <div className="prose" lang={lang} dangerouslySetInnerHTML={{ __html: html }} />
}
