import type { ReactNode } from 'react'
import { Badge } from '@/app/components/badge'
import { getTranslations } from '@/app/lib/i18n'
import type { MarkingState } from '@/server/grades/review/marking-states'

const tones = { unmarked: 'warn', changed: 'accent', marked: 'good', nothing: 'neutral' } as const

export async function StateBadge({ state }: { state: MarkingState }): Promise<ReactNode> {
  const t = await getTranslations('review.states')
  return <Badge tone={tones[state]}>{t(state)}</Badge>
}
