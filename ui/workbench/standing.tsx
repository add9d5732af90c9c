import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { ItemScore } from '@/server/grades/scores/score'
import { AnswerBadge } from '@/ui/components/answer-badge'
import { Points, ProgressMark } from '@/ui/components/score'
import { ScoreExplanation } from '@/ui/components/score-explanation'

interface StandingProps {
  score: ItemScore
  attemptLimit: number | null
  closed: boolean
  onOpenAnswer?: () => void
}

/** The student's score on the exercise, and what limits it. */
export function Standing({ score, attemptLimit, closed, onOpenAnswer }: StandingProps): ReactNode {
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
      {score.answer && (
        <button type="button" onClick={onOpenAnswer} className="min-h-6">
          <AnswerBadge score={score} closed={closed} />
        </button>
      )}
      {attemptLimit !== null && <p>{t('attemptsLeft', { count: Math.max(0, attemptLimit - attempts) })}</p>}
    </div>
  )
}
