'use client'

import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { FIXED_PACK } from '@/grader/fixed-question'
import { Button } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { Checkbox, FieldGroup } from '@/ui/components/fields'
import { Notice } from '@/ui/components/notice'
import { paths } from '@/ui/lib/paths'
import { PackBadge } from '@/ui/packs/pack-badge'
import type { Choice } from './choice'
import { ChosenExercise } from './chosen-exercise'
import { QuestionSettingsFields, type QuestionSettings } from './question-settings'
import { AddWrittenItem, writtenParts } from './written-item'

interface Offer {
  id: string
  title: string
  difficulty: string | null
  maxPoints: number
}

export interface OfferedPack {
  id: string
  title: string
  builtIn: boolean
  exercises: Offer[]
  questions: Offer[]
}

function serialize(chosen: Choice[]): string {
  const number = (text: string): number | null => (text === '' ? null : Number(text))
  return JSON.stringify(
    chosen.map((choice) => ({
      id: choice.id,
      question: choice.question,
      points: number(choice.points),
      rubric: choice.rubric.map((criterion) => ({ ...criterion, points: number(criterion.points) })),
      ...writtenParts(choice),
    })),
  )
}

interface ExercisePickerProps {
  course: string
  packs: OfferedPack[]
  stored: (Choice & { withdrawn: boolean })[]
  settings?: QuestionSettings
  /** What stands under the chosen exercises. */
  children: ReactNode
}

/** The assignment's exercises, in order, with their weights and rubrics. Sends them as the field `exercises`. */
export function ExercisePicker({ course, packs, stored, settings, children }: ExercisePickerProps): ReactNode {
  const t = useTranslations()
  const [chosen, setChosen] = useState<Choice[]>(() => stored.filter(({ withdrawn }) => !withdrawn))
  // A written item has no box to tick again, so one that is removed by mistake waits among the withdrawn.
  const [setAside, setSetAside] = useState<Choice[]>([])
  const lacks = (list: Choice[], { id }: Choice): boolean => !list.some((one) => one.id === id)
  const withdrawn = [...stored.filter((one) => one.withdrawn && lacks(setAside, one)), ...setAside].filter((one) =>
    lacks(chosen, one),
  )
  function remove(choice: Choice): void {
    setChosen(chosen.filter((one) => one !== choice))
    if (choice.written && (choice.title || choice.question)) {
      setSetAside([...setAside.filter(({ id }) => id !== choice.id), choice])
    }
  }
  const toggle = ({ id, title, maxPoints }: Offer, isQuestion: boolean): void => {
    // Unticking by mistake must not cost a rubric that is already stored.
    const added = stored.find((one) => one.id === id) ?? {
      id,
      title,
      isQuestion,
      points: `${maxPoints}`,
      question: '',
      rubric: [],
      known: { question: '', rubric: [] },
    }
    setChosen(chosen.some((one) => one.id === id) ? chosen.filter((one) => one.id !== id) : [...chosen, added])
  }
  const moveDown = (index: number) => () => setChosen(chosen.toSpliced(index, 2, chosen[index + 1], chosen[index]))

  function hintOf({ difficulty, maxPoints }: Offer): string {
    const points = t('assignment.form.points', { points: maxPoints })
    return difficulty ? `${t(`common.difficulties.${difficulty}`)} · ${points}` : points
  }

  const boxes = (offers: Offer[], areQuestions: boolean): ReactNode => (
    <div className="grid gap-x-10 gap-y-2 sm:grid-cols-2">
      {offers.map((exercise) => (
        <div key={exercise.id} className="flex items-start justify-between gap-3">
          <Checkbox
            name="offered"
            value={exercise.id}
            label={exercise.title}
            hint={hintOf(exercise)}
            checked={chosen.some(({ id }) => id === exercise.id)}
            onChange={() => toggle(exercise, areQuestions)}
          />
          {/* In another tab, so that the form keeps what was typed. */}
          <a
            href={paths.preview(course, exercise.id)}
            target="_blank"
            title={exercise.title}
            className="link min-h-6 shrink-0 text-[0.8125rem]"
          >
            {t('assignment.form.preview')}
          </a>
        </div>
      ))}
    </div>
  )

  return (
    <>
      <Card title={t('assignment.exercises')}>
        <input type="hidden" name="exercises" value={serialize(chosen)} />
        {chosen.length > 0 && chosen.every(({ written }) => written) && <span hidden data-only-written />}
        <AddWrittenItem onAdd={(choice) => setChosen([...chosen, choice])} />
        {packs.some((pack) => pack.builtIn) && <Notice>{t('assignment.form.publicSolutions')}</Notice>}
        {packs.map((pack) => (
          <FieldGroup
            key={pack.id}
            name={`pack-${pack.id}`}
            label={
              <span className="flex flex-wrap items-center gap-2">
                <span className="eyebrow">{pack.title}</span>
                {pack.id !== FIXED_PACK && <PackBadge id={pack.id} builtIn={pack.builtIn} />}
              </span>
            }
          >
            {boxes(pack.exercises, false)}
            {pack.questions.length > 0 && (
              <details open={pack.exercises.length === 0 || undefined}>
                <summary className="py-1 text-sm font-medium text-accent">
                  {`${t('assignment.form.questions.label')} (${pack.questions.length})`}
                </summary>
                <div className="mt-2">{boxes(pack.questions, true)}</div>
              </details>
            )}
          </FieldGroup>
        ))}
      </Card>
      {chosen.length > 0 && (
        <Card flush title={t('assignment.form.chosen')}>
          <ol className="divide-y">
            {chosen.map((choice, index) => (
              <ChosenExercise
                key={choice.id}
                choice={choice}
                onChange={(changed) => setChosen(chosen.with(index, changed))}
                onRemove={() => remove(choice)}
                onUp={index > 0 ? moveDown(index - 1) : undefined}
              />
            ))}
          </ol>
          <QuestionSettingsFields chosen={chosen} saved={settings} onChange={setChosen} />
          {children}
        </Card>
      )}
      {withdrawn.length > 0 && (
        <Card title={t('assignment.form.withdrawn')} description={t('assignment.form.withdrawnText')}>
          <div className="flex flex-wrap gap-2">
            {withdrawn.map((choice) => (
              <Button key={choice.id} small icon="plus" onClick={() => setChosen([...chosen, choice])}>
                {t('assignment.form.bringBack', { title: choice.title || t('assignment.form.written.untitled') })}
              </Button>
            ))}
          </div>
        </Card>
      )}
    </>
  )
}
