'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { ItemScore } from '@/server/grades/scores/score'
import { isMarked } from '@/ui/lib/is-marked'
import { toneClasses } from './badge'
import { Icon } from './icons'

export function Points({ score }: { score: Pick<ItemScore, 'points' | 'maxPoints' | 'held' | 'unscored'> }): ReactNode {
  const t = useTranslations()
  if (score.unscored) return <span className="whitespace-nowrap">{t(`common.unscored.${score.unscored}`)}</span>
  return (
    <span className="whitespace-nowrap tabular-nums">
      {t(score.held ? 'report.heldPoints' : 'report.points', { points: score.points, maxPoints: score.maxPoints })}
    </span>
  )
}

const marks = {
  solved: { icon: 'check', look: toneClasses.good },
  tried: { icon: 'half', look: toneClasses.warn },
  waiting: { icon: 'clock', look: toneClasses.neutral },
  unanswered: { icon: 'edit', look: toneClasses.warn },
  marked: { icon: 'check', look: toneClasses.accent },
  onPaper: { icon: 'book', look: toneClasses.neutral },
  new: { icon: 'circle', look: 'text-edge' },
} as const

function writtenProgress(score: ItemScore): keyof typeof marks {
  if (isMarked(score)) return 'marked'
  if (score.answer === null) return 'onPaper'
  return score.answer === 'received' ? 'waiting' : 'new'
}

function progressOf(score: ItemScore): keyof typeof marks {
  if (score.written) return writtenProgress(score)
  const { counted, attempts, answer } = score
  if (counted && counted.verdict !== 'accepted') return 'tried'
  if (attempts === 0) return answer === 'received' ? 'tried' : 'new'
  if (answer === 'missing') return 'unanswered'
  return counted ? 'solved' : 'waiting'
}

/** How far a student has come with an exercise, as a shape with a name. */
export function ProgressMark({ score }: { score: ItemScore }): ReactNode {
  const t = useTranslations('common.progress')
  const state = progressOf(score)
  return (
    <span
      role="img"
      aria-label={t(state)}
      title={t(state)}
      className={`inline-flex size-6 shrink-0 items-center justify-center rounded-full text-[0.8125rem] ${marks[state].look}`}
    >
      <Icon name={marks[state].icon} />
    </span>
  )
}
