'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { FIXED_LIMITS, type PartOf } from '@/grader/fixed-question'
import { FORMULA_LIMITS } from '@/grader/formula/types'
import { FieldGroup, SelectField, TextArea, TextField } from '@/ui/components/fields'
import { growingText } from './item-fields'
import { KeyReading } from './key-reading'
import { newMistake, newVariable } from './new-parts'
import { AddRow, RowBox, Rows, type Row } from './rows'

type KeyedPart = PartOf<'number' | 'formula' | 'growth'>

const mathsText = { spellCheck: false, autoComplete: 'off', autoCapitalize: 'off', className: 'font-mono' }
const bounds = [
  { value: 'theta', label: 'Θ' },
  { value: 'O', label: 'O' },
  { value: 'omega', label: 'Ω' },
]

/** The right answer, or a mistake's. */
function AnswerField({
  part,
  row,
  label,
}: {
  part: KeyedPart
  row: Row<{ answer: string }>
  label: string
}): ReactNode {
  return (
    <div className="flex min-w-0 flex-col gap-1.5">
      <TextField
        {...mathsText}
        name={`${row.path}.answer`}
        label={label}
        required
        maxLength={FORMULA_LIMITS.length}
        value={row.item.answer}
        onChange={({ target }) => row.change({ answer: target.value })}
      />
      <KeyReading part={part} text={row.item.answer} />
    </div>
  )
}

function Mistakes({ item: part, path, change }: Row<KeyedPart>): ReactNode {
  const t = useTranslations('fixedQuestions.editor')
  const { mistakes } = part
  return (
    <FieldGroup name={`${path}.mistakes`} label={t('mistakes')} hint={t('mistakesHint')}>
      <Rows
        items={mistakes}
        onChange={(changed) => change({ mistakes: changed })}
        path={`${path}.mistakes`}
        labelOf={(number) => t('mistake', { number })}
      >
        {(row) => (
          <RowBox row={row}>
            <AnswerField part={part} row={row} label={row.label} />
            <TextArea
              {...growingText}
              name={`${row.path}.feedback`}
              label={t('mistakeFeedback')}
              required
              value={row.item.feedback}
              onChange={({ target }) => row.change({ feedback: target.value })}
            />
          </RowBox>
        )}
      </Rows>
      <AddRow
        disabled={mistakes.length >= FIXED_LIMITS.mistakes}
        onClick={() => change({ mistakes: [...mistakes, newMistake()] })}
      >
        {t('addMistake')}
      </AddRow>
    </FieldGroup>
  )
}

export function NumberFields(row: Row<PartOf<'number'>>): ReactNode {
  const t = useTranslations('fixedQuestions.editor')
  return (
    <>
      <div className="grid gap-3 sm:grid-cols-2">
        <AnswerField part={row.item} row={row} label={t('answer')} />
        <TextField
          {...mathsText}
          name={`${row.path}.tolerance`}
          label={t('tolerance')}
          hint={t('toleranceHint')}
          maxLength={30}
          value={row.item.tolerance}
          onChange={({ target }) => row.change({ tolerance: target.value })}
        />
      </div>
      <Mistakes {...row} />
    </>
  )
}

function Variables({ item: { variables }, path, change }: Row<PartOf<'formula'>>): ReactNode {
  const t = useTranslations('fixedQuestions.editor')
  return (
    <FieldGroup name={`${path}.variables`} label={t('variables')} hint={t('variablesHint')}>
      <Rows
        items={variables}
        onChange={(changed) => change({ variables: changed })}
        path={`${path}.variables`}
        labelOf={(number) => t('variable', { number })}
        least={1}
      >
        {(row) => (
          <RowBox row={row}>
            <div className="grid grid-cols-2 gap-2.5 sm:grid-cols-4">
              <TextField
                {...mathsText}
                name={`${row.path}.symbol`}
                label={row.label}
                required
                maxLength={20}
                value={row.item.symbol}
                onChange={({ target }) => row.change({ symbol: target.value })}
              />
              <SelectField
                name={`${row.path}.real`}
                label={t('values')}
                options={['whole', 'real'].map((value) => ({ value, label: t(value) }))}
                value={row.item.real ? 'real' : 'whole'}
                onChange={({ target }) => row.change({ real: target.value === 'real' })}
              />
              <TextField
                {...mathsText}
                name={`${row.path}.from`}
                label={t('from')}
                placeholder={row.item.real ? '0' : '1'}
                maxLength={30}
                value={row.item.from}
                onChange={({ target }) => row.change({ from: target.value })}
              />
              <TextField
                {...mathsText}
                name={`${row.path}.to`}
                label={t('to')}
                placeholder="∞"
                maxLength={30}
                value={row.item.to}
                onChange={({ target }) => row.change({ to: target.value })}
              />
            </div>
          </RowBox>
        )}
      </Rows>
      <AddRow
        disabled={variables.length >= FIXED_LIMITS.variables}
        onClick={() => change({ variables: [...variables, newVariable()] })}
      >
        {t('addVariable')}
      </AddRow>
    </FieldGroup>
  )
}

export function FormulaFields(row: Row<PartOf<'formula'>>): ReactNode {
  const t = useTranslations('fixedQuestions.editor')
  return (
    <>
      <Variables {...row} />
      <AnswerField part={row.item} row={row} label={t('answer')} />
      <Mistakes {...row} />
    </>
  )
}

export function GrowthFields(row: Row<PartOf<'growth'>>): ReactNode {
  const t = useTranslations('fixedQuestions.editor')
  const { item: part, path, change } = row
  return (
    <>
      <div className="grid gap-3 sm:grid-cols-2">
        <TextField
          {...mathsText}
          name={`${path}.symbols`}
          label={t('variables')}
          hint={t('symbolsHint')}
          required
          maxLength={100}
          value={part.symbols}
          onChange={({ target }) => change({ symbols: target.value })}
        />
        <SelectField
          name={`${path}.bound`}
          label={t('bound')}
          hint={t('boundHint')}
          options={bounds}
          value={part.bound}
          onChange={({ target }) => change({ bound: target.value as typeof part.bound })}
        />
      </div>
      <AnswerField part={part} row={row} label={t('answer')} />
      <Mistakes {...row} />
    </>
  )
}
