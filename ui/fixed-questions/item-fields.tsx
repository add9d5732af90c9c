'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { FIXED_LIMITS, type FixedOption, type FixedStep, type PartOf } from '@/grader/fixed-question'
import { Checkbox, FieldGroup, TextArea } from '@/ui/components/fields'
import { newOption, newStep } from './new-parts'
import { AddRow, RowBox, Rows, type Row } from './rows'

/** One line at first. It grows with its text. */
export const growingText = { rows: 1, maxLength: FIXED_LIMITS.itemText, className: 'field-sizing-content' }

function Texts({ row: { item, label, path, change } }: { row: Row<FixedOption> }): ReactNode {
  const t = useTranslations('fixedQuestions.editor')
  return (
    <>
      <TextArea
        {...growingText}
        name={`${path}.text`}
        label={label}
        required
        value={item.text}
        onChange={({ target }) => change({ text: target.value })}
      />
      <TextArea
        {...growingText}
        name={`${path}.feedback`}
        label={<span className="font-normal text-muted">{t('feedback')}</span>}
        value={item.feedback}
        onChange={({ target }) => change({ feedback: target.value })}
      />
    </>
  )
}

export function ChoiceFields({ item: part, path, change }: Row<PartOf<'choice'>>): ReactNode {
  const t = useTranslations('fixedQuestions.editor')
  const { options, multiple } = part
  const withOnly = (right?: FixedOption): FixedOption[] =>
    options.map((option) => ({ ...option, correct: option === right }))

  function setMultiple(isMultiple: boolean): void {
    const right = options.filter(({ correct }) => correct)
    change({ multiple: isMultiple, options: right.length > 1 && !isMultiple ? withOnly() : options })
  }

  return (
    <>
      <Checkbox
        name={`${path}.multiple`}
        label={t('multiple')}
        hint={multiple && t('multipleHint')}
        checked={multiple}
        onChange={({ target }) => setMultiple(target.checked)}
      />
      <FieldGroup name={`${path}.options`} label={t('options')} hint={t('optionsHint')}>
        <Rows
          items={options}
          onChange={(changed) => change({ options: changed })}
          path={`${path}.options`}
          labelOf={(number) => t('option', { number })}
          least={2}
        >
          {(row) => (
            <RowBox row={row}>
              <Texts row={row} />
              <Checkbox
                type={multiple ? 'checkbox' : 'radio'}
                name={`${path}.options[]`}
                label={t('right')}
                required={!multiple}
                checked={row.item.correct}
                onChange={({ target }) =>
                  multiple ? row.change({ correct: target.checked }) : change({ options: withOnly(row.item) })
                }
              />
            </RowBox>
          )}
        </Rows>
        <AddRow
          disabled={options.length >= FIXED_LIMITS.items}
          onClick={() => change({ options: [...options, newOption()] })}
        >
          {t('addOption')}
        </AddRow>
      </FieldGroup>
    </>
  )
}

/** A step that is removed or made false hands its premises on to those that followed from it, so a chain stays one. */
function relinked(steps: FixedStep[], before: FixedStep[]): FixedStep[] {
  const isTrue = (name: string): boolean => steps.some((step) => step.name === name && step.correct)
  const premisesOf = (name: string): string[] => before.find((step) => step.name === name)?.after ?? []
  return steps.map((step) => {
    const premises = new Set(step.after.flatMap((name) => (isTrue(name) ? name : premisesOf(name))))
    premises.delete(step.name)
    return { ...step, after: step.correct ? [...premises] : [] }
  })
}

function Premises({ row: { item, path, change }, steps }: { row: Row<FixedStep>; steps: FixedStep[] }): ReactNode {
  const t = useTranslations('fixedQuestions.editor')
  const isPremise = (step: FixedStep): boolean => step.correct && step !== item
  if (!item.correct || !steps.some(isPremise)) return null
  const toggle = (name: string, on: boolean): void =>
    change({ after: on ? [...item.after, name] : item.after.filter((other) => other !== name) })
  return (
    <FieldGroup name={`${path}.after`} label={<span className="font-normal text-muted">{t('after')}</span>}>
      <div className="-mt-1 flex flex-wrap gap-x-4">
        {steps.map(
          (step, index) =>
            isPremise(step) && (
              <Checkbox
                key={step.name}
                name={`${path}.after[]`}
                label={t('step', { number: index + 1 })}
                checked={item.after.includes(step.name)}
                onChange={({ target }) => toggle(step.name, target.checked)}
              />
            ),
        )}
      </div>
    </FieldGroup>
  )
}

export function OrderFields({ item: { steps }, path, change }: Row<PartOf<'order'>>): ReactNode {
  const t = useTranslations('fixedQuestions.editor')
  return (
    <FieldGroup name={`${path}.steps`} label={t('steps')} hint={t('stepsHint')}>
      <Rows
        items={steps}
        onChange={(changed) => change({ steps: relinked(changed, steps) })}
        path={`${path}.steps`}
        labelOf={(number) => t('step', { number })}
        least={2}
      >
        {(row) => (
          <RowBox row={row}>
            <Texts row={row} />
            <Premises row={row} steps={steps} />
            <Checkbox
              name={`${row.path}.correct`}
              label={t('falseStep')}
              checked={!row.item.correct}
              onChange={({ target }) => row.change({ correct: !target.checked })}
            />
          </RowBox>
        )}
      </Rows>
      <AddRow
        disabled={steps.length >= FIXED_LIMITS.items}
        onClick={() => change({ steps: [...steps, newStep(steps)] })}
      >
        {t('addStep')}
      </AddRow>
    </FieldGroup>
  )
}
