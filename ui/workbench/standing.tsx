import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { ItemScore } from '@/server/grades/scores/score'
import { Points, ProgressMark } from '@/ui/components/score'
import { ScoreExplanation } from '@/ui/components/score-explanation'

/** The student's score on the exercise, and what limits it. */
export function Standing({ score, attemptLimit }: { score: ItemScore; attemptLimit: number | null }): ReactNode {
  const t = useTranslations('workbench')
  const { counted, attempts, override, manual } = score
  const needsExplaining = override || (counted && (manual || counted.points !== score.points))
  return (
    <div className="flex shrink-0 flex-col items-end text-[0.8125rem] text-muted">
      <p data-testid="score" className="flex items-center gap-2 font-serif text-xl font-semibold text-ink">
        <ProgressMark score={score} />
        <Points score={score} />
      </p>
      {needsExplaining && (
        <div className="max-w-64 text-right wrap-anywhere">
          <ScoreExplanation score={score} />
        </div>
      )}
      {attemptLimit !== null && <p>{t('attemptsLeft', { count: Math.max(0, attemptLimit - attempts) })}</p>}
    </div>
  )
}
