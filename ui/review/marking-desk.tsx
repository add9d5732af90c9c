'use client'

import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { AnswerView } from '@/server/coursework/submissions/answers'
import { Badge } from '@/ui/components/badge'
import { Card } from '@/ui/components/card'
import { Checkbox, FieldGroup } from '@/ui/components/fields'
import { Time } from '@/ui/components/time'
import { MarksForm, type MarksFormProps } from './marks-form'
import { RemarkShelfContext, type RemarkShelf } from './writing/saved-remarks'

interface Version extends Pick<AnswerView, 'id' | 'receivedAt' | 'daysLate' | 'sender'> {
  /** Both come from the server, and are null where the answer has none. */
  text: ReactNode
  pages: ReactNode
  /** How many are pinned to it. */
  comments: number
}

interface MarkingDeskProps extends Omit<MarksFormProps, 'answerId'> {
  /** The newest first. */
  answers: Version[]
  /** Whether work has come in since it was marked. */
  changed: boolean
  editable: boolean
  question: ReactNode
  /** Null for a written item. */
  code: ReactNode
  shelf: RemarkShelf
  /** What stands under the rubric. */
  children: ReactNode
}

const BESIDE_THE_WORK = 'lg:sticky lg:top-0 lg:-my-3 lg:max-h-dvh lg:overflow-y-auto lg:py-3'

/** The work beside its rubric. The answer that is shown is the one that the marks are for. */
export function MarkingDesk(props: MarkingDeskProps): ReactNode {
  const { answers, changed, editable, question, code, shelf, children, ...form } = props
  const t = useTranslations()
  const marked = form.review?.answerId
  // An answer that arrives while the page is open must not take the place of the one that is being read.
  const [choice, setChoice] = useState({
    answerId: (changed ? null : marked) ?? answers.at(0)?.id ?? null,
    seenId: form.seenId,
  })
  const shown = answers.find(({ id }) => id === choice.answerId)
  const hasAnswerCard = Boolean(question) || answers.length > 0
  const hasWork = hasAnswerCard || Boolean(code)

  function describe({ id, receivedAt, daysLate, sender, comments }: Version): ReactNode {
    return (
      <span className="flex flex-wrap items-center gap-2">
        <Time value={receivedAt} format="exact" />
        {sender !== undefined && <Badge>{sender ?? t('common.erased')}</Badge>}
        {daysLate > 0 && <Badge tone="warn">{t('common.daysLate', { days: daysLate })}</Badge>}
        {id === marked && <Badge tone="good">{t('review.states.marked')}</Badge>}
        {comments > 0 && <Badge tone="accent">{t('review.marks.comments', { count: comments })}</Badge>}
      </span>
    )
  }

  const versions = answers.some((answer) => answer !== shown) && (
    <div className="border-t pt-3">
      <FieldGroup name="version" label={t('review.marks.version')} hint={t('review.marks.versionHint')}>
        {answers.map((answer) => (
          <Checkbox
            key={answer.id}
            type="radio"
            name="version"
            label={describe(answer)}
            checked={answer === shown}
            onChange={() => setChoice({ answerId: answer.id, seenId: form.seenId })}
          />
        ))}
      </FieldGroup>
    </div>
  )

  return (
    <RemarkShelfContext value={editable ? shelf : null}>
      <div className={`grid items-start gap-6 ${hasWork ? 'lg:grid-cols-[minmax(0,1fr)_24rem]' : ''}`}>
        <div className="flex min-w-0 flex-col gap-6 empty:hidden">
          {hasAnswerCard && (
            <Card title={t('answer.title')} description={shown && describe(shown)}>
              <details open={!shown?.pages} className="rounded-lg bg-sunken px-3 py-2 [&_.prose]:text-[0.9375rem]">
                <summary className="text-sm font-medium">{t('review.marks.question')}</summary>
                {question || <p className="text-sm text-muted">{t('review.marks.questionRemoved')}</p>}
              </details>
              {shown ? shown.text : <p className="text-muted">{t('review.marks.noAnswer')}</p>}
              {versions}
              {shown?.pages}
            </Card>
          )}
          {code}
        </div>
        <div className={`flex min-w-0 flex-col gap-6 ${hasWork ? BESIDE_THE_WORK : ''}`}>
          {form.rubric.length > 0 && (
            <Card
              title={t('review.marks.title')}
              description={form.review?.reviewer && t('review.marks.by', { name: form.review.reviewer })}
            >
              <fieldset disabled={!editable} className="min-w-0">
                <MarksForm {...form} {...choice} answerId={question ? choice.answerId : (marked ?? null)} />
              </fieldset>
            </Card>
          )}
          {children}
        </div>
      </div>
    </RemarkShelfContext>
  )
}
