'use client'

import { useRouter } from 'next/navigation'
import { useRef, useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Criterion } from '@/server/coursework/assignments/rubric'
import type { ReviewResult, ReviewView } from '@/server/grades/review/save-review'
import type { WorkRef } from '@/server/grades/review/student-work'
import { Button } from '@/ui/components/button'
import { Field, TextArea } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Notice } from '@/ui/components/notice'
import { Points } from '@/ui/components/score'
import type { Action } from '@/ui/lib/result'

interface GivenMarks extends WorkRef {
  marks: { id: string; points: number }[]
  remark: string
  answerId: string | null
  seenId: string | null
  revision: number
}

export interface MarksFormProps {
  work: WorkRef
  rubric: Criterion[]
  review: ReviewView | null
  /** Where "save and next" leads. */
  nextHref: string
  answerId: string | null
  seenId: string | null
  saveMarks: Action<GivenMarks, ReviewResult>
}

function typed(review: ReviewView | null): Map<string, string> {
  return new Map(review?.marks.map(({ id, points }) => [id, `${points}`]))
}

export function MarksForm({ work, rubric, review, nextHref, answerId, seenId, saveMarks }: MarksFormProps): ReactNode {
  const t = useTranslations('review.marks')
  const router = useRouter()
  // State, not the prop: a comment renders the page again, with marks that this marker has not seen.
  const [revision, setRevision] = useState(review?.revision ?? 0)
  const [given, setGiven] = useState(() => typed(review))
  const [remark, setRemark] = useState(review?.remark ?? '')
  const [theirs, setTheirs] = useState<ReviewView>()
  const goesOn = useRef(false)
  const marks = rubric.map(({ id }) => ({ id, points: Number(given.get(id) || NaN) }))
  const sum = (list: { points: number }[]): number => list.reduce((total, { points }) => total + (points || 0), 0)
  const give = (id: string, points: string): void => setGiven(new Map(given).set(id, points))

  function send(form: FormData): ReturnType<typeof saveMarks> {
    goesOn.current = form.has('next')
    return saveMarks({ ...work, marks, remark, answerId, seenId, revision })
  }

  function settle(result: ReviewResult): void {
    setTheirs(result.saved ? undefined : result.theirs)
    if (!result.saved) return
    setRevision(result.revision)
    if (goesOn.current) router.push(nextHref)
  }

  function resolve(other: ReviewView, keep: 'mine' | 'theirs'): void {
    setRevision(other.revision)
    setTheirs(undefined)
    if (keep === 'mine') return
    setGiven(typed(other))
    setRemark(other.remark)
  }

  return (
    <Form action={send} onSuccess={settle} success={({ saved }) => saved && <Notice tone="good">{t('saved')}</Notice>}>
      {rubric.map(({ id, title, points }, index) => (
        <Field key={id} name={`marks.${index}.points`} label={title}>
          {(control) => (
            <div className="flex items-center gap-2 text-sm text-muted">
              <input
                {...control}
                type="number"
                min={0}
                max={points}
                step="any"
                required
                value={given.get(id) ?? ''}
                onChange={(event) => give(id, event.target.value)}
                className="control w-20"
              />
              <span className="flex-1">{t('outOf', { points })}</span>
              <Button small tabIndex={-1} onClick={() => give(id, '0')}>
                {t('none')}
              </Button>
              <Button small tabIndex={-1} onClick={() => give(id, `${points}`)}>
                {t('full')}
              </Button>
            </div>
          )}
        </Field>
      ))}
      <TextArea
        name="remark"
        label={t('remark')}
        hint={t('remarkHint')}
        rows={3}
        value={remark}
        onChange={(event) => setRemark(event.target.value)}
      />
      {theirs && (
        <Notice
          tone="warn"
          title={theirs.reviewer ? t('conflict', { name: theirs.reviewer }) : t('conflictUnknown')}
          actions={(['theirs', 'mine'] as const).map((keep) => (
            <Button key={keep} small onClick={() => resolve(theirs, keep)}>
              {t(keep)}
            </Button>
          ))}
        >
          <p>{t('conflictText', { points: sum(theirs.marks) })}</p>
          <p className="mt-1 wrap-anywhere whitespace-pre-wrap italic empty:hidden">{theirs.remark}</p>
        </Notice>
      )}
      <div className="flex flex-wrap items-center gap-2">
        <SubmitButton name="next" className="">
          {t('saveAndNext')}
        </SubmitButton>
        <SubmitButton variant="secondary" className="">
          {t('save')}
        </SubmitButton>
        <span className="ml-auto font-serif text-lg font-semibold">
          <Points score={{ points: sum(marks), maxPoints: sum(rubric) }} />
        </span>
      </div>
    </Form>
  )
}
