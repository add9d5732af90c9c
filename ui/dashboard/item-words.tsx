import 'katex/dist/katex.min.css'
import type { ReactNode } from 'react'
import type { ItemOutline } from '@/server/coursework/assignments/item-outline'
import { renderPhrase } from '@/ui/questions/render-question'

/** A check's title or a mistake's name. A question's are Markdown, and an exercise's are plain. */
export function ItemWords({ kind, text }: { kind: ItemOutline['kind']; text: string }): ReactNode {
  if (kind !== 'question') return text
  return <span className="relative" dangerouslySetInnerHTML={{ __html: renderPhrase(text) }} />
}
