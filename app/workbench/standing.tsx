import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { ItemScore } from '@/server/scores/score'
import { Points, ProgressMark } from '../components/score'

/** The student's score on the exercise, and what limits it. */
export function Standing({ score, attemptLimit }: { score: ItemScore; attemptLimit: number | null }): ReactNode {
  const t = useTranslations('workbench')
  const { counted, attempts } = score
  return (
    <div className="flex shrink-0 flex-col items-end text-[0.8125rem] text-muted">
      <p data-testid="score" className="flex items-center gap-2 font-serif text-xl font-semibold text-ink">
        <ProgressMark score={score} />
        <Points score={score} />
      </p>
      {!!counted?.penaltyPercent && <p>{t('penalty', { percent: counted.penaltyPercent, days: counted.daysLate })}</p>}
      {attemptLimit !== null && <p>{t('attemptsLeft', { count: Math.max(0, attemptLimit - attempts) })}</p>}
    </div>
  )
}
