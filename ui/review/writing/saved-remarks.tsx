'use client'

import { createContext, use, useState, useTransition, type KeyboardEvent, type ReactNode, type RefObject } from 'react'
import { useTranslations } from 'use-intl'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { SavedRemark } from '@/server/grades/review/saved-remarks'
import { Button } from '@/ui/components/button'
import { FailureNotice } from '@/ui/components/failure-notice'
import type { Action, ActionResult, Failure } from '@/ui/lib/result'
import { offerRemarks } from './match-remarks'

export interface RemarkShelf {
  place: ExerciseRef
  remarks: SavedRemark[]
  keep: Action<ExerciseRef & { remark: string }>
  forget: Action<ExerciseRef & { id: string }>
}

/** Given on the page for marking. Elsewhere `SavedRemarks` shows nothing. */
export const RemarkShelfContext = createContext<RemarkShelf | null>(null)

interface SavedRemarksProps {
  /** The text area that it stands under, and its text. */
  field: RefObject<HTMLTextAreaElement | null>
  text: string
  onChange(text: string): void
}

/** Offers the item's saved remarks for a text area, and saves its text as another. The list is one stop for Tab. */
export function SavedRemarks({ field, text, onChange }: SavedRemarksProps): ReactNode {
  const t = useTranslations('review.comments.saved')
  const shelf = use(RemarkShelfContext)
  const [pending, startTransition] = useTransition()
  const [failure, setFailure] = useState<Failure>()
  const [removed, setRemoved] = useState<string>()
  if (!shelf) return null
  const { place, remarks, keep, forget } = shelf
  const offered = offerRemarks(remarks, text)
  const mayKeep = text.trim() !== '' && !remarks.some(({ body }) => body === text.trim())

  /** The button that was pressed goes away, so the focus returns to the text. */
  function send(request: () => Promise<ActionResult>, undoable?: string): void {
    field.current?.focus()
    startTransition(async () => {
      const result = await request().catch((): Failure => ({ ok: false, code: 'offline', message: '' }))
      setFailure(result.ok ? undefined : { ...result, message: result.fields?.remark ?? result.message })
      if (result.ok) setRemoved(undoable)
    })
  }
  const remove = ({ id, body }: SavedRemark): void => send(() => forget({ ...place, id }), body)

  function choose(result: string): void {
    onChange(result)
    field.current?.focus()
  }

  function onKeyDown(event: KeyboardEvent<HTMLLIElement>, remark: SavedRemark): void {
    const { key, currentTarget: row } = event
    if (key === 'Delete') return remove(remark)
    if (key !== 'ArrowDown' && key !== 'ArrowUp') return
    event.preventDefault()
    const neighbour = key === 'ArrowDown' ? row.nextElementSibling : row.previousElementSibling
    neighbour?.querySelector('button')?.focus()
  }

  return (
    <div className="flex flex-col gap-1.5 empty:hidden">
      {offered.length > 0 && (
        <p aria-hidden className="eyebrow">
          {t('list')}
        </p>
      )}
      {offered.length > 0 && (
        <ul aria-label={t('list')} className="max-h-36 divide-y overflow-y-auto rounded-lg bg-sunken text-[0.8125rem]">
          {offered.map((remark, index) => (
            <li key={remark.id} className="flex items-center" onKeyDown={(event) => onKeyDown(event, remark)}>
              <button
                type="button"
                tabIndex={index === 0 ? 0 : -1}
                title={remark.body}
                onClick={() => choose(remark.result)}
                className="min-w-0 flex-1 rounded-lg px-2.5 py-1.5 text-left -outline-offset-2 hover:text-accent"
              >
                <span className="line-clamp-2">{remark.body}</span>
              </button>
              <Button
                small
                variant="quiet"
                icon="cross"
                tabIndex={-1}
                aria-label={t('remove')}
                onClick={() => remove(remark)}
              />
            </li>
          ))}
        </ul>
      )}
      {(mayKeep || removed) && (
        <div className="-ml-2 flex flex-wrap gap-1">
          {mayKeep && (
            <Button
              small
              variant="quiet"
              icon="plus"
              pending={pending}
              onClick={() => send(() => keep({ ...place, remark: text }))}
            >
              {t('keep')}
            </Button>
          )}
          {removed && (
            <Button small variant="quiet" icon="again" onClick={() => send(() => keep({ ...place, remark: removed }))}>
              {t('undo')}
            </Button>
          )}
        </div>
      )}
      {failure && <FailureNotice failure={failure} />}
    </div>
  )
}
