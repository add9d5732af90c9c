import { createContext, use, type ReactNode } from 'react'
import { SourceDiff } from '@/ui/components/source-diff'

/** How a draft reads, where that is not as it is stored. */
export const DraftAsText = createContext((source: string): string => source)

export function DraftDiff({ language, before, after }: Record<'language' | 'before' | 'after', string>): ReactNode {
  const asText = use(DraftAsText)
  return <SourceDiff before={{ language, source: asText(before) }} after={{ language, source: asText(after) }} />
}
