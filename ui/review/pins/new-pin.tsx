'use client'

import { useEffect, useId, useRef, type KeyboardEvent, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Pin } from '@/server/grades/review/pin'
import { Button } from '@/ui/components/button'
import { TextArea } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Icon } from '@/ui/components/icons'
import { Notice } from '@/ui/components/notice'
import type { FormAction } from '@/ui/lib/result'
import { SavedRemarks } from '../writing/saved-remarks'
import { useHeldLink } from '../writing/use-held-link'
import { onPage, regionOf, styleAt, styleBeside, turnPoint } from './geometry'

/** A comment that has yet to be sent. Its `body` is null while the keyboard is still choosing the place. */
export interface PinDraft extends Pin {
  body: string | null
}

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
}
const [STEP, LONG_STEP] = [0.02, 0.1]

interface NewPinProps {
  submission: { course: string; id: string }
  draft: PinDraft
  /** Of its page, as shown. */
  turns: number
  action: FormAction
  onChange(draft: PinDraft): void
  onClose(): void
}

/** A cross that the arrow keys move, and then the form for the comment at that place. */
export function NewPin({ submission, draft, turns, action, onChange, onClose }: NewPinProps): ReactNode {
  const t = useTranslations()
  const hintId = useId()
  const cross = useRef<HTMLButtonElement>(null)
  const box = useRef<HTMLDivElement>(null)
  const field = useRef<HTMLTextAreaElement>(null)
  const { page, x, y, body } = draft
  const point = turnPoint(draft, turns)
  const [heldHref] = useHeldLink(!!body?.trim())
  const writing = body !== null

  useEffect(() => {
    const focused = writing ? field.current : cross.current
    focused?.focus()
  }, [writing, heldHref])

  useEffect(() => {
    const inSight = box.current ?? cross.current
    inSight?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
  }, [x, y, turns, writing])

  function move(event: KeyboardEvent): void {
    if (!Object.hasOwn(ARROWS, event.key)) return
    event.preventDefault()
    const [right, down] = ARROWS[event.key]
    const step = event.shiftKey ? LONG_STEP : STEP
    const moved = { x: point.x + right * step, y: point.y + down * step }
    onChange({ ...draft, ...onPage(turnPoint(moved, -turns)) })
  }

  // Words that were typed go only by the button.
  const closeIfEmpty = ({ key }: KeyboardEvent): unknown => key === 'Escape' && !body?.trim() && onClose()

  return (
    <div onKeyDown={closeIfEmpty}>
      <button
        ref={cross}
        type="button"
        aria-label={t('marking.pages.place')}
        aria-describedby={writing ? undefined : hintId}
        onKeyDown={move}
        onClick={() => (writing ? field.current?.focus() : onChange({ ...draft, body: '' }))}
        className="absolute flex size-7 -translate-1/2 scroll-my-28 items-center justify-center rounded-full border-2 border-accent bg-surface text-accent shadow-md"
        style={styleAt(point)}
      >
        <Icon name="plus" />
      </button>
      <span aria-live="polite" className="sr-only">
        {t('marking.pages.at', { x: point.x, y: point.y })}
      </span>
      {!writing && (
        <p
          id={hintId}
          className="pointer-events-none absolute z-20 text-center text-balance"
          style={styleBeside(point)}
        >
          <span className="inline-block rounded-lg bg-ink px-2.5 py-1 text-[0.8125rem] text-surface">
            {t('marking.pages.placeHint')}
          </span>
        </p>
      )}
      {writing && (
        <div
          ref={box}
          className="absolute z-20 scroll-my-14 rounded-xl border bg-surface p-3 text-sm shadow-xl"
          style={styleBeside(point)}
        >
          <Form
            action={action}
            values={{ ...submission, page, x, y }}
            onSuccess={onClose}
            className="flex flex-col gap-2"
          >
            <TextArea
              ref={field}
              name="body"
              label={t('marking.pages.new', { page, region: t(`marking.pages.regions.${regionOf(point)}`) })}
              rows={2}
              required
              data-unsent={body.trim() ? '' : undefined}
              value={body}
              onChange={({ target }) => onChange({ ...draft, body: target.value })}
            />
            <SavedRemarks field={field} text={body} onChange={(text) => onChange({ ...draft, body: text })} />
            {heldHref && <Notice tone="warn">{t('marking.pages.unsent')}</Notice>}
            <div className="flex gap-2">
              <SubmitButton small className="">
                {t('review.comments.add')}
              </SubmitButton>
              <Button small variant="quiet" onClick={onClose}>
                {t('common.cancel')}
              </Button>
            </div>
          </Form>
        </div>
      )}
    </div>
  )
}
