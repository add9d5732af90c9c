'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { ItemScore } from '@/server/grades/scores/score'

/** How a score came about, a line for each part: "8 of 10, less 10% for one day". */
export function ScoreExplanation({ score }: { score: ItemScore }): ReactNode {
  const t = useTranslations('grades.why')
  const { counted, manual, override, weight } = score
  if (score.held && score.written && score.answer === null) return <p>{t('heldOnPaper')}</p>
  const handedIn = score.written ? score.answer === 'received' : score.attempts > 0
  if (score.unscored) return null
  if (score.held) return <p>{t(handedIn ? 'held' : 'nothing')}</p>
  if (override) return <p>{t('override', { reason: override.reason })}</p>

  const part = ({
    points,
    maxPoints,
    daysLate,
    penaltyPercent,
  }: Omit<NonNullable<typeof manual>, 'unmarked'>): string =>
    t(penaltyPercent > 0 ? 'late' : 'plain', {
      points: points ?? 0,
      maxPoints,
      days: daysLate,
      percent: penaltyPercent,
    })
  const rest = manual && manual.unmarked > 0 && <p>{t('partlyMarked', { count: manual.unmarked })}</p>
  if (score.written && manual) {
    if (manual.points !== null)
      return (
        <>
          <p>{part(manual)}</p>
          {rest}
        </>
      )
    return <p>{t(score.answer === 'missing' ? 'nothing' : 'unmarked')}</p>
  }
  let code = counted ? part(counted) : t(score.pending > 0 ? 'pending' : 'nothing')
  if (counted && counted.maxPoints !== weight) code = t('weighted', { part: code, weight })
  if (!manual) return <p>{code}</p>
  return (
    <>
      <p>{t('code', { part: code })}</p>
      <p>{t('rubric', { part: manual.points === null ? t('unmarked') : part(manual) })}</p>
      {manual.points !== null && rest}
    </>
  )
}
