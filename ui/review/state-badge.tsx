import type { ReactNode } from 'react'
import type { MarkingState } from '@/server/grades/review/marking-states'
import { Badge } from '@/ui/components/badge'
import { getTranslations } from '@/ui/i18n/translate'

const tones = { unmarked: 'warn', changed: 'accent', marked: 'good', nothing: 'neutral' } as const

export async function StateBadge({ state }: { state: MarkingState }): Promise<ReactNode> {
  const t = await getTranslations('review.states')
  return <Badge tone={tones[state]}>{t(state)}</Badge>
}
