import { useMemo, useRef, useState, type ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { useTranslations } from 'use-intl'
import type { AnswerPage } from '@/server/coursework/files/answer-page'
import { Button } from '@/ui/components/button'
import { Dialog } from '@/ui/components/dialog'
import { DocumentPage } from '@/ui/documents/document-page'
import { PageCard } from './page-card'
import { pageKey, placePage, turned } from './pages'

interface PageArrangerProps {
  course: string
  pages: AnswerPage[]
  /** Of their files together. */
  bytes: number
  onChange(pages: AnswerPage[]): void
}

/** Pages that went together, and where the first of them stood. */
interface Removal {
  pages: AnswerPage[]
  index: number
}

export function PageArranger({ course, pages, bytes, onChange }: PageArrangerProps): ReactNode {
  const t = useTranslations('answer.pages')
  const [enlarged, setEnlarged] = useState<number>()
  const [removals, setRemovals] = useState<Removal[]>([])
  const [announcement, announce] = useState('')
  const summary = useRef<HTMLParagraphElement>(null)
  const undoButton = useRef<HTMLButtonElement>(null)
  // Every card lists them all: 40,000 options at 200 pages, which must not be made anew at each keystroke.
  const places = useMemo(
    () =>
      Array.from({ length: pages.length }, (_, index) => (
        <option key={index} value={index}>
          {t('page', { number: index + 1 })}
        </option>
      )),
    [pages.length, t],
  )

  function place(page: AnswerPage, index: number, told: string): void {
    onChange(placePage(pages, page, index))
    announce(told)
  }

  function remove(index: number, count: number): void {
    const removed = pages.slice(index, index + count)
    flushSync(() => {
      onChange(pages.filter((page) => !removed.includes(page)))
      setRemovals([...removals, { pages: removed, index }])
      announce(t('removed', { count }))
    })
    undoButton.current?.focus({ preventScroll: true })
  }

  function undo(): void {
    const last = removals.at(-1)!
    onChange(last.pages.reduce((all, page, offset) => placePage(all, page, last.index + offset), pages))
    setRemovals(removals.slice(0, -1))
    announce('')
    if (removals.length === 1) summary.current?.focus({ preventScroll: true })
  }

  if (pages.length === 0 && removals.length === 0) return null
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <p ref={summary} tabIndex={-1} className="mr-auto text-[0.8125rem] text-muted">
          {t('summary', { count: pages.length, megabytes: Math.ceil((bytes / 2 ** 20) * 10) / 10 })}
        </p>
        {removals.length > 0 && (
          <Button ref={undoButton} small icon="again" onClick={undo}>
            {t('undo')}
          </Button>
        )}
        {pages.length > 1 && (
          <Button small variant="quiet" onClick={() => remove(0, pages.length)}>
            {t('removeAll')}
          </Button>
        )}
      </div>
      {pages.length > 0 && (
        <ol
          aria-label={t('title')}
          className="grid grid-cols-[repeat(auto-fill,minmax(8.5rem,1fr))] gap-2 @3xl:grid-cols-5 @3xl:gap-3"
        >
          {pages.map((page, index) => (
            <PageCard
              key={pageKey(page)}
              course={course}
              page={page}
              index={index}
              places={places}
              onMove={(to) => place(page, to, t('moved', { number: to + 1 }))}
              onTurn={() => place(turned(page), index, t('turned', { degrees: turned(page).turns * 90 }))}
              onRemove={() => remove(index, 1)}
              onEnlarge={() => setEnlarged(index)}
            />
          ))}
        </ol>
      )}
      <p aria-live="polite" className="sr-only">
        {announcement}
      </p>
      {enlarged !== undefined && pages[enlarged] && (
        <Dialog medium title={t('page', { number: enlarged + 1 })} onClose={() => setEnlarged(undefined)}>
          <DocumentPage course={course} page={pages[enlarged]} />
        </Dialog>
      )}
    </>
  )
}
