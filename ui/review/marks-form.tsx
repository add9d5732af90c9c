'use client'

import { useRouter } from 'next/navigation'
import { useEffect, useRef, useState, type MouseEvent, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Criterion } from '@/server/coursework/assignments/rubric'
import type { ReviewResult, ReviewView } from '@/server/grades/review/save-review'
import type { WorkRef } from '@/server/grades/review/student-work'
import { Button } from '@/ui/components/button'
import { Dialog } from '@/ui/components/dialog'
import { Field, TextArea } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Notice } from '@/ui/components/notice'
import { Points } from '@/ui/components/score'
import type { Action } from '@/ui/lib/result'
import { asTyped, useTypedMarks } from './use-typed-marks'
import { SavedRemarks } from './writing/saved-remarks'
import { useHeldLink } from './writing/use-held-link'

interface GivenMarks extends WorkRef {
  marks: { id: string; points: number; outOf: number }[]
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

export function MarksForm({ work, rubric, review, nextHref, answerId, seenId, saveMarks }: MarksFormProps): ReactNode {
  const t = useTranslations('review.marks')
  const router = useRouter()
  const key = `marks ${work.course} ${work.assignment} ${work.exercise} ${work.userId}`
  const { typed, unsaved, type, settle } = useTypedMarks(key, review)
  const { remark, revision } = typed
  const given = new Map(typed.given)
  const [heldHref, stay] = useHeldLink(unsaved)
  const [theirs, setTheirs] = useState<ReviewView>()
  const saveButton = useRef<HTMLButtonElement>(null)
  const remarkField = useRef<HTMLTextAreaElement>(null)
  const goesTo = useRef<string | null>(null)
  // What is typed while a save is under way must outlast its answer.
  const latest = useRef('')
  useEffect(() => {
    latest.current = JSON.stringify(typed)
  })
  const marks = rubric.map(({ id, points }) => ({ id, points: Number(given.get(id) || NaN), outOf: points }))
  const sum = (list: { points: number }[]): number => list.reduce((total, { points }) => total + (points || 0), 0)
  const give = (id: string, points: string): void => type({ ...typed, given: [...given.set(id, points)] })

  /** By its key, and not by the mouse, it also goes on to the next criterion. */
  function giveAtOnce({ currentTarget, detail }: MouseEvent<HTMLButtonElement>, index: number, points: number): void {
    give(rubric[index].id, `${points}`)
    const next = currentTarget.form?.elements.namedItem(`marks.${index + 1}.points`)
    if (detail > 0 || !(next instanceof HTMLInputElement)) return
    next.focus()
    next.select()
  }

  function send(form: FormData): ReturnType<typeof saveMarks> {
    goesTo.current = form.has('next') ? nextHref : heldHref
    return saveMarks({ ...work, marks, remark, answerId, seenId, revision })
  }

  function finish(result: ReviewResult): void {
    setTheirs(result.saved ? undefined : result.theirs)
    if (!result.saved) return
    if (latest.current !== JSON.stringify(typed))
      return type({ ...JSON.parse(latest.current), revision: result.revision })
    settle({ ...typed, revision: result.revision })
    if (!goesTo.current) return
    // A comment that is still being written would be left behind, unsent.
    const unsent = document.querySelector<HTMLElement>('[data-unsent]')
    if (unsent) unsent.focus()
    else router.push(goesTo.current)
  }

  function resolve(other: ReviewView, keep: 'mine' | 'theirs'): void {
    setTheirs(undefined)
    if (keep === 'mine') type({ ...typed, revision: other.revision })
    else settle(asTyped(other))
  }

  function saveAndLeave(): void {
    // The browser cannot point at a missing mark from behind an open dialog.
    document.querySelector<HTMLDialogElement>('dialog[open]')?.close()
    saveButton.current?.click()
    stay()
  }

  function discardAndLeave(href: string): void {
    settle(asTyped(review))
    stay()
    router.push(href)
  }

  const saved = (result: ReviewResult): ReactNode =>
    result.saved && !unsaved && <Notice tone="good">{t('saved')}</Notice>
  return (
    <Form action={send} onSuccess={finish} success={saved}>
      {rubric.map(({ id, title, points }, index) => (
        <Field key={id} name={`marks.${index}.points`} label={title}>
          {(control) => (
            <div data-criterion className="flex items-center gap-2 text-sm text-muted">
              <input
                {...control}
                type="number"
                aria-keyshortcuts={index === 0 ? 'M' : undefined}
                min={0}
                max={points}
                step="any"
                required
                value={given.get(id) ?? ''}
                onChange={(event) => give(id, event.target.value)}
                className="control w-20"
              />
              <span className="flex-1">{t('outOf', { points })}</span>
              <Button small tabIndex={-1} aria-keyshortcuts="Z" onClick={(event) => giveAtOnce(event, index, 0)}>
                {t('none')}
              </Button>
              <Button small tabIndex={-1} aria-keyshortcuts="F" onClick={(event) => giveAtOnce(event, index, points)}>
                {t('full')}
              </Button>
            </div>
          )}
        </Field>
      ))}
      <TextArea
        ref={remarkField}
        name="remark"
        aria-keyshortcuts="R"
        label={t('remark')}
        hint={t('remarkHint')}
        rows={3}
        value={remark}
        onChange={(event) => type({ ...typed, remark: event.target.value })}
      />
      <SavedRemarks field={remarkField} text={remark} onChange={(text) => type({ ...typed, remark: text })} />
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
        <SubmitButton name="next" aria-keyshortcuts="Control+Enter" className="">
          {t('saveAndNext')}
        </SubmitButton>
        <SubmitButton ref={saveButton} aria-keyshortcuts="Control+S" variant="secondary" className="">
          {t('save')}
        </SubmitButton>
        <span className="ml-auto font-serif text-lg font-semibold">
          <Points score={{ points: sum(marks), maxPoints: sum(rubric) }} />
        </span>
      </div>
      {unsaved && <p className="text-[0.8125rem] text-muted">{t('unsaved')}</p>}
      {heldHref && (
        <Dialog title={t('leaveQuestion')} onClose={stay}>
          <div className="flex flex-wrap justify-end gap-2">
            <Button onClick={stay}>{t('stay')}</Button>
            <Button variant="danger" onClick={() => discardAndLeave(heldHref)}>
              {t('discard')}
            </Button>
            <Button variant="primary" onClick={saveAndLeave}>
              {t('saveAndLeave')}
            </Button>
          </div>
        </Dialog>
      )}
    </Form>
  )
}
