'use client'

import { useState, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { AnswerPage } from '@/server/coursework/files/answer-page'
import type { Pin } from '@/server/grades/review/pin'
import { DocumentPage } from '@/ui/documents/document-page'
import { onPage, pointIn, regionOf, styleAt, styleBeside, turnPoint, type Point } from './geometry'

export interface PinnedComment {
  id: string
  pin: Pin
  /** Typeset on the server. */
  content: ReactNode
}

interface PinnedPageProps {
  course: string
  /** With the turns by which it is shown. */
  page: Omit<AnswerPage, 'turns'> & { turns: number }
  label: string
  zoom: number
  comments: (PinnedComment & { number: number })[]
  /** A click on the page, at a point before any turn. */
  onPlace?: (point: Point) => void
  /** Laid over the page. */
  children: ReactNode
}

const NUMBER =
  'flex size-7 shrink-0 items-center justify-center rounded-full bg-accent text-[0.8125rem] font-semibold text-on-accent'

/** A page with a numbered pin for each comment. A pin opens its comment in place, and all of them stand below too. */
export function PinnedPage({ course, page, label, zoom, comments, onPlace, children }: PinnedPageProps): ReactNode {
  const t = useTranslations('marking.pages')
  const [openId, setOpenId] = useState<string>()
  const placed = comments.map((comment) => {
    const point = turnPoint(comment.pin, page.turns)
    const name = t('comment', { number: comment.number, region: t(`regions.${regionOf(point)}`) })
    return { ...comment, point, name }
  })

  function clickPage({ currentTarget, clientX, clientY }: MouseEvent): void {
    if (placed.some(({ id }) => id === openId)) return setOpenId(undefined)
    const point = pointIn(currentTarget.getBoundingClientRect(), clientX, clientY)
    onPlace?.(onPage(turnPoint(point, -page.turns)))
  }

  function closeOnEscape({ key, target, currentTarget }: KeyboardEvent): void {
    if (key !== 'Escape' || (target as Element).closest('dialog')) return
    setOpenId(undefined)
    currentTarget.querySelector('button')?.focus()
  }

  return (
    <div role="group" aria-label={label} className="flex scroll-mt-14 flex-col gap-2">
      <div className={zoom > 1 ? 'overflow-x-auto p-px' : ''} tabIndex={zoom > 1 ? 0 : undefined}>
        <div data-sheet className="mx-auto" style={{ width: `${zoom * 100}%` }}>
          <DocumentPage course={course} page={page}>
            <div className={`absolute inset-0 ${onPlace ? 'cursor-crosshair' : ''}`} onClick={clickPage} />
            {placed.map(({ id, number, name, point, content }) => (
              <div key={id} onKeyDown={closeOnEscape}>
                <button
                  type="button"
                  aria-label={name}
                  aria-expanded={id === openId}
                  onClick={() => setOpenId(id === openId ? undefined : id)}
                  className={`absolute -translate-1/2 scroll-my-16 border-2 border-surface shadow-md ${NUMBER}`}
                  style={styleAt(point)}
                >
                  {number}
                </button>
                {id === openId && (
                  <div
                    className="absolute z-20 max-h-72 overflow-y-auto rounded-lg shadow-xl"
                    style={styleBeside(point)}
                  >
                    {content}
                  </div>
                )}
              </div>
            ))}
            {children}
          </DocumentPage>
        </div>
      </div>
      {placed.length > 0 && (
        <ol className="flex flex-col gap-2">
          {placed.map(({ id, number, name, content }) => (
            <li key={id} className="flex items-start gap-2">
              <span role="img" aria-label={name} className={`mt-2 ${NUMBER}`}>
                {number}
              </span>
              <div className="min-w-0 flex-1">{content}</div>
            </li>
          ))}
        </ol>
      )}
    </div>
  )
}
