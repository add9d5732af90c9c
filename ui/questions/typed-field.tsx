import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { FieldReading } from '@/grader/questions/read-field'
import type { ShownOf } from './answers'
import { AS_TYPED, type FieldProps } from './field-props'
import { Said, useTypesetter } from './typeset'

type Typed = 'number' | 'formula' | 'growth' | 'text'

const SIGNS = { theta: 'Θ', O: 'O', omega: 'Ω' }

function Hint({ field }: { field: ShownOf<Typed> }): ReactNode {
  const t = useTranslations('quiz.field')
  if (field.kind === 'text') return t('text')
  if (field.kind === 'number') {
    const { absolute, relative } = field.tolerance ?? {}
    const tolerance = [absolute, relative].filter(Boolean).join(', ')
    return tolerance ? t('within', { tolerance }) : t('exact')
  }
  const variables = field.variables.join(', ')
  if (field.kind === 'growth') return t('growth', { variables, sign: SIGNS[field.bound] })
  return variables ? t('formula', { variables }) : t('exact')
}

export function Reading({ reading }: { reading: FieldReading }): ReactNode {
  const t = useTranslations('quiz.field')
  const typeset = useTypesetter()
  if (reading.outcome !== 'read') return null
  return (
    <>
      {typeset && (
        <p data-testid="reading" className="relative flex flex-wrap items-center gap-x-2 overflow-x-clip py-1">
          <span className="text-muted">{t('readAs')}</span>
          <span className="min-w-0 text-base" dangerouslySetInnerHTML={{ __html: typeset(reading.latex) }} />
        </p>
      )}
      {reading.remarks.map((remark, index) => (
        <p key={index} className="text-warn">
          <Said message={remark} />
        </p>
      ))}
    </>
  )
}

/** A number, a formula, a growth or a text, with how it is read. */
export function TypedField(props: FieldProps<Typed> & { reading: FieldReading }): ReactNode {
  const { field, answer, onChange, labelId, notesId, invalid, reading } = props
  const hintId = `${notesId}-hint`
  return (
    <>
      <input
        {...AS_TYPED}
        aria-labelledby={labelId}
        aria-describedby={`${hintId} ${notesId}`}
        aria-invalid={invalid || undefined}
        readOnly={!onChange}
        value={typeof answer === 'string' ? answer : ''}
        onChange={({ target }) => onChange?.(target.value)}
        className="control w-full font-mono text-base read-only:bg-sunken"
      />
      <p id={hintId} className="text-[0.8125rem] text-muted empty:hidden">
        {onChange && <Hint field={field} />}
      </p>
      {field.kind !== 'text' && (
        <div aria-live="polite" aria-atomic className="text-[0.8125rem]">
          <Reading reading={reading} />
        </div>
      )}
    </>
  )
}
