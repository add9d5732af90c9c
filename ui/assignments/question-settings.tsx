'use client'

import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Button } from '@/ui/components/button'
import { Checkbox, TextField } from '@/ui/components/fields'
import { Notice } from '@/ui/components/notice'
import type { Choice } from './choice'

export interface QuestionSettings {
  drawCount: number | null
  practice: boolean
}

interface Props {
  chosen: Choice[]
  saved?: QuestionSettings
  onChange: (chosen: Choice[]) => void
}

/** How the assignment's questions are asked. With none of them it sends nothing, which turns both settings off. */
export function QuestionSettingsFields({ chosen, saved, onChange }: Props): ReactNode {
  const t = useTranslations('assignment.form.questions')
  const [drawCount, setDrawCount] = useState(`${saved?.drawCount ?? ''}`)
  const questions = chosen.filter(({ isQuestion }) => isQuestion)
  if (questions.length === 0) return null

  const weights = questions.map(({ points }) => Number(points))
  const points = Math.max(...weights)
  const isUnequal = Number(drawCount) > 0 && Number(drawCount) < questions.length && new Set(weights).size > 1
  const equalize = (): void =>
    onChange(chosen.map((choice) => (choice.isQuestion ? { ...choice, points: `${points}` } : choice)))
  return (
    <div className="flex flex-col gap-3 border-t p-4">
      <TextField
        name="drawCount"
        type="number"
        min={1}
        max={questions.length}
        label={t('drawCount', { count: questions.length })}
        hint={t('drawCountHint')}
        className="max-w-28"
        value={drawCount}
        onChange={({ target }) => setDrawCount(target.value)}
      />
      {isUnequal && (
        <Notice
          actions={
            <Button small onClick={equalize}>
              {t('equalize', { points })}
            </Button>
          }
        >
          {t('unequal')}
        </Notice>
      )}
      <Checkbox name="practice" label={t('practice')} hint={t('practiceHint')} defaultChecked={saved?.practice} />
    </div>
  )
}
