'use client'

import { useId, useMemo, useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Message } from '@/grader/message'
import type { Answer, ShownField } from '@/grader/question'
import { readField, type FieldReading } from '@/grader/questions/read-field'
import type { CheckResult } from '@/grader/report'
import { Icon } from '@/ui/components/icons'
import { isSame, readAnswers, writeAnswers } from './answers'
import { ChoiceField } from './choice-field'
import { FieldResult } from './field-result'
import { OrderField } from './order-field'
import { Phrase, Phrases } from './question-text'
import type { RenderedQuestion } from './render-question'
import { TableField } from './table-field'
import { TypedField } from './typed-field'
import { Said } from './typeset'

interface OneFieldProps {
  field: ShownField
  answer: Answer | undefined
  onChange?: (answer: Answer) => void
  check?: CheckResult
  outdated: boolean
  refusal?: Message[]
  feedback?: Record<string, string>
}

function problemOf(reading: FieldReading): Message[] | undefined {
  if (reading.outcome !== 'unreadable') return undefined
  return reading.place ? [reading.message, reading.place] : [reading.message]
}

function OneField({ field, answer, onChange, check, outdated, refusal, feedback }: OneFieldProps): ReactNode {
  const t = useTranslations('quiz.field')
  const id = useId()
  const [typing, setTyping] = useState(false)
  const json = JSON.stringify(answer ?? null)
  const reading = useMemo(() => readField(field, JSON.parse(json)), [field, json])
  const problem = problemOf(reading) ?? refusal
  const props = { answer, onChange, feedback, labelId: `${id}-title`, notesId: `${id}-notes`, invalid: !!problem }

  function control(): ReactNode {
    if (field.kind === 'table') return <TableField {...props} field={field} />
    if (field.kind === 'order') return <OrderField {...props} field={field} />
    if (field.kind === 'choice') return <ChoiceField {...props} field={field} />
    // A formula that is half typed is no mistake yet.
    return <TypedField {...props} invalid={props.invalid && !typing} field={field} reading={reading} />
  }

  return (
    <div
      data-field={field.name}
      data-unreadable={problem && ''}
      onInput={() => setTyping(true)}
      onBlur={() => setTyping(false)}
      className="relative flex min-w-0 flex-col gap-2"
    >
      <div className="flex items-baseline justify-between gap-4">
        <h3 className="min-w-0 font-medium">
          <Phrase id={props.labelId} text={field.title} />
        </h3>
        <span className="text-[0.8125rem] whitespace-nowrap text-muted">{t('points', { points: field.points })}</span>
      </div>
      {control()}
      <div id={props.notesId} aria-live="polite" className={`text-[0.8125rem] ${problem ? '' : '-mt-2'}`}>
        {problem && (
          <p className={`flex gap-1.5 ${typing ? 'text-muted' : 'font-medium text-bad'}`}>
            <Icon name="alert" className="mt-0.5" />
            <span className="min-w-0">
              {problem.map((message, index) => (
                <span key={index}>
                  <Said message={message} />{' '}
                </span>
              ))}
            </span>
          </p>
        )}
      </div>
      {check && <FieldResult check={check} outdated={outdated} />}
    </div>
  )
}

export interface QuestionFieldsProps {
  question: Pick<RenderedQuestion, 'fields' | 'html' | 'locale'>
  /** The JSON of `{"FIELD": ANSWER, …}`. */
  source: string
  /** Absent where the answers are only shown. */
  onChange?: (source: string) => void
  /** A report's checks, with the answers that it is about. */
  graded?: { source: string; checks: CheckResult[] }
  /** Why the server could not read some of those answers, by field. */
  refused?: { source: string; fields: Record<string, Message[]> }
  /** Of a solution. */
  feedback?: Record<string, Record<string, string>>
}

/** A question's fields, each with how it is read and what a report says of it. Put it inside `ReportWords`. */
export function QuestionFields(props: QuestionFieldsProps): ReactNode {
  const { question, source, onChange, graded, refused, feedback } = props
  const { fields } = question
  const answers = readAnswers(fields, source)
  const isAsIn = (other: { source: string } | undefined, name: string): boolean =>
    other !== undefined && isSame(readAnswers(fields, other.source)[name], answers[name])
  return (
    <Phrases value={question}>
      <div className="flex min-w-0 flex-col gap-6">
        {fields.map((field) => (
          <OneField
            key={field.name}
            field={field}
            answer={answers[field.name]}
            onChange={onChange && ((answer) => onChange(writeAnswers(fields, { ...answers, [field.name]: answer })))}
            check={graded?.checks.find(({ id }) => id === field.name)}
            outdated={!isAsIn(graded, field.name)}
            refusal={isAsIn(refused, field.name) ? refused?.fields[field.name] : undefined}
            feedback={feedback?.[field.name]}
          />
        ))}
      </div>
    </Phrases>
  )
}

/** Moves the focus to the first field inside `within` that cannot be read, and says whether there is one. */
export function focusUnreadable(within: HTMLElement | null): boolean {
  const field = within?.querySelector('[data-unreadable]')
  field?.querySelector('input')?.focus()
  return Boolean(field)
}
