'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Outcome } from '@/ui/lib/outcome'
import { toneClasses } from '@/ui/components/badge'
import { Icon } from '@/ui/components/icons'
import { outcomeLook } from '@/ui/report/verdict-badge'

interface Props {
  outcome: Outcome
  points: number | null
  maxPoints: number | null
}

function wordingOf({ outcome, points }: Props): string {
  if (outcome === 'queued' || outcome === 'running') return 'waiting'
  if (outcome === 'accepted' || outcome === 'held-back' || outcome === 'platform-error') return outcome
  return points ? 'partly' : 'wrong'
}

/** How a question's answers did as a whole. */
export function AnswersOutcome(props: Props): ReactNode {
  const t = useTranslations()
  const { outcome, points, maxPoints } = props
  const wording = wordingOf(props)
  const { tone, icon } = wording === 'partly' ? ({ tone: 'warn', icon: 'half' } as const) : outcomeLook(outcome)
  return (
    <p
      data-outcome={outcome}
      className={`flex items-center gap-2.5 rounded-lg px-3.5 py-2.5 font-medium ${toneClasses[tone]}`}
    >
      <Icon name={icon} />
      <span className="min-w-0 flex-1">{t(`quiz.outcome.${wording}`)}</span>{' '}
      {points !== null && maxPoints !== null && outcome !== 'platform-error' && (
        <span className="font-serif text-lg font-semibold whitespace-nowrap tabular-nums">
          {t('report.points', { points, maxPoints })}
        </span>
      )}
    </p>
  )
}
