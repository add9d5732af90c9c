'use client'

import type { ComponentProps, ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Button } from '@/ui/components/button'
import { TextArea } from '@/ui/components/fields'
import { Icon } from '@/ui/components/icons'
import type { Choice } from './choice'
import { WrittenFields } from './written-item'

interface Props {
  choice: Choice
  onChange: (choice: Choice) => void
  onRemove: () => void
  onUp?: () => void
}

function PointsInput(props: ComponentProps<'input'>): ReactNode {
  return <input type="number" min={0} max={10_000} step={0.01} required className="control w-20 shrink-0" {...props} />
}

export function ChosenExercise({ choice, onChange, onRemove, onUp }: Props): ReactNode {
  const t = useTranslations('assignment.form')
  const { rubric, known, written } = choice
  const title = choice.title || t('written.untitled')
  const worth = rubric.reduce((sum, { points }) => sum + Number(points), 0)
  const removed = known.rubric.filter((old) => !rubric.some(({ id }) => id === old.id))
  const change = (part: Partial<Choice>): void => onChange({ ...choice, ...part })
  const changeCriterion = (index: number, part: object): void =>
    change({ rubric: rubric.with(index, { ...rubric[index], ...part }) })
  const addCriterion = (): void =>
    change({ rubric: [...rubric, { id: Math.random().toString(36).slice(2, 12), title: '', points: '1' }] })

  return (
    <li className="flex flex-col gap-3 p-4">
      <div className="flex flex-wrap items-center gap-2">
        <h3 className="min-w-40 flex-1 font-medium">{title}</h3>
        {!written && (
          <PointsInput
            aria-label={t('weightOf', { title })}
            value={choice.points}
            onChange={({ target }) => change({ points: target.value })}
          />
        )}
        <span className="mr-2 text-sm text-muted">
          {written ? t('points', { points: worth }) : t(choice.isQuestion ? 'questions.forAnswers' : 'forCode')}
        </span>
        <Button variant="quiet" small aria-label={t('moveUp', { title })} disabled={!onUp} onClick={onUp}>
          <Icon name="down" className="rotate-180" />
        </Button>
        <Button variant="quiet" small icon="cross" aria-label={t('remove', { title })} onClick={onRemove} />
      </div>
      {written && <WrittenFields choice={choice} written={written} change={change} />}
      {!written && (rubric.length > 0 || choice.question) && (
        <TextArea
          name="question"
          label={t('question')}
          hint={t('questionHint')}
          rows={2}
          value={choice.question}
          onChange={({ target }) => change({ question: target.value })}
        />
      )}
      {rubric.map((criterion, index) => (
        <div key={criterion.id} className="flex items-center gap-2">
          <input
            className="control min-w-0 flex-1"
            aria-label={t('criterion', { number: index + 1 })}
            placeholder={t('criterion', { number: index + 1 })}
            required
            maxLength={200}
            value={criterion.title}
            onChange={({ target }) => changeCriterion(index, { title: target.value })}
          />
          <PointsInput
            aria-label={t('criterionPoints', { number: index + 1 })}
            value={criterion.points}
            onChange={({ target }) => changeCriterion(index, { points: target.value })}
          />
          <Button
            variant="quiet"
            small
            icon="cross"
            aria-label={t('removeCriterion', { number: index + 1 })}
            disabled={written && rubric.length === 1}
            onClick={() => change({ rubric: rubric.toSpliced(index, 1) })}
          />
        </div>
      ))}
      {!choice.isQuestion && (
        <div className="-ml-2 flex flex-wrap gap-1">
          <Button variant="quiet" small icon="plus" onClick={addCriterion}>
            {t(rubric.length > 0 ? 'addCriterion' : 'addRubric')}
          </Button>
          {!written && known.question && !choice.question && (
            <Button variant="quiet" small icon="plus" onClick={() => change({ question: known.question })}>
              {t('bringBackQuestion')}
            </Button>
          )}
          {removed.map((criterion) => (
            <Button
              key={criterion.id}
              variant="quiet"
              small
              icon="plus"
              onClick={() => change({ rubric: [...rubric, criterion] })}
            >
              {t('bringBack', { title: criterion.title })}
            </Button>
          ))}
        </div>
      )}
    </li>
  )
}
