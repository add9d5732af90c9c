'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { ItemScore } from '@/server/grades/scores/score'
import { Badge } from './badge'

/** Whether an exercise's written answer is due or received. Once the assignment is `closed`, nothing is due. */
export function AnswerBadge({ score, closed }: { score: ItemScore; closed: boolean }): ReactNode {
  const t = useTranslations('common.answer')
  if (!score.answer) return null
  if (score.answer === 'received') {
    return (
      <Badge tone="good" icon="check">
        {t('received')}
      </Badge>
    )
  }
  return (
    <Badge tone={closed ? 'neutral' : 'warn'} icon="edit">
      {t(closed ? 'missing' : 'due')}
    </Badge>
  )
}
