'use client'

import { useRef, useState, type ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { useTranslations } from 'use-intl'
import type { AnswerPage } from '@/server/coursework/files/answer-page'
import { Button } from '@/ui/components/button'
import { fileAddress } from '@/ui/documents/document-page'
import type { FormAction } from '@/ui/lib/result'
import { useTabState } from '../writing/tab-storage'
import { onPage, pointIn, turnPoint } from './geometry'
import { NewPin, type PinDraft } from './new-pin'
import { PageToolbar } from './page-toolbar'
import { PinnedPage, type PinnedComment } from './pinned-page'
import { useCurrentPage } from './use-current-page'

interface PinnedPagesProps {
  /** The version of the answer. Give it as the `key` too. */
  submission: { course: string; id: string }
  pages: AnswerPage[]
  comments: PinnedComment[]
  /** For a marker. */
  pinComment?: FormAction
}

/** The middle of what the window shows of a box. */
function visibleMiddle(box: DOMRect, frame: DOMRect): [x: number, y: number] {
  const x = (Math.max(box.left, frame.left) + Math.min(box.right, frame.right)) / 2
  return [x, (Math.max(box.top, 0) + Math.min(box.bottom, innerHeight)) / 2]
}

/** An answer's pages with their comments. A turn made here is only for the one who is reading. */
export function PinnedPages({ submission, pages, comments, pinComment }: PinnedPagesProps): ReactNode {
  const t = useTranslations('marking.pages')
  const list = useRef<HTMLDivElement>(null)
  const commentButton = useRef<HTMLButtonElement>(null)
  const [current, goTo] = useCurrentPage(list)
  const [turns, setTurns] = useState<number[]>(() => pages.map((page) => page.turns))
  const [zoom, setZoom] = useTabState<number>('page zoom')
  const [draft, setDraft] = useTabState<PinDraft>(`pin ${submission.id}`, ({ body }) => !!body)
  const heightOf = ({ pin }: PinnedComment): number => turnPoint(pin, pages[pin.page - 1].turns).y
  const numbered = comments
    .toSorted((a, b) => a.pin.page - b.pin.page || heightOf(a) - heightOf(b))
    .map((comment, index) => ({ ...comment, number: index + 1 }))
  const sheetBox = (): DOMRect => list.current!.children[current].querySelector('[data-sheet]')!.getBoundingClientRect()

  /** The line that is being read stays where it is. */
  function zoomTo(next: number): void {
    const before = sheetBox()
    flushSync(() => setZoom(next))
    if (current === 0 && before.top > 0) return
    const after = sheetBox()
    const line = Math.max(before.top, innerHeight / 3)
    scrollBy(0, after.top + ((line - before.top) / before.height) * after.height - line)
  }

  function startComment(): void {
    if (draft?.body) return list.current?.querySelector<HTMLElement>('[name=body]')?.focus()
    const box = sheetBox()
    const middle = pointIn(box, ...visibleMiddle(box, list.current!.getBoundingClientRect()))
    // A cross that is there already starts afresh, and so takes the focus again.
    flushSync(() => setDraft(null))
    setDraft({ page: current + 1, ...onPage(turnPoint(middle, -turns[current])), body: null })
  }

  function closeDraft(): void {
    setDraft(null)
    commentButton.current?.focus({ preventScroll: true })
  }

  return (
    <div className="flex flex-col gap-3">
      <PageToolbar
        current={current}
        count={pages.length}
        zoom={zoom ?? 1}
        fileHref={fileAddress(submission.course, pages[current].fileId)}
        withKeys={!!pinComment}
        goTo={goTo}
        setZoom={zoomTo}
        turn={() => setTurns(turns.with(current, (turns[current] + 1) % 4))}
      >
        {pinComment && (
          <Button
            ref={commentButton}
            small
            icon="edit"
            aria-keyshortcuts="C"
            className="ml-auto"
            onClick={startComment}
          >
            {t('add')}
          </Button>
        )}
      </PageToolbar>
      <div ref={list} className="flex flex-col gap-5">
        {pages.map((page, index) => (
          <PinnedPage
            key={index}
            course={submission.course}
            page={{ ...page, turns: turns[index] }}
            label={t('position', { page: index + 1, count: pages.length })}
            zoom={zoom ?? 1}
            comments={numbered.filter(({ pin }) => pin.page === index + 1)}
            onPlace={pinComment && ((point) => setDraft({ page: index + 1, ...point, body: draft?.body ?? '' }))}
          >
            {pinComment && draft?.page === index + 1 && (
              <NewPin
                submission={submission}
                draft={draft}
                turns={turns[index]}
                action={pinComment}
                onChange={setDraft}
                onClose={closeDraft}
              />
            )}
          </PinnedPage>
        ))}
      </div>
    </div>
  )
}
