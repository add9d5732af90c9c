import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { AnswerView } from '@/server/coursework/submissions/answers'
import { DocumentPage } from '@/ui/documents/document-page'
import { pageKey } from './pages'
import { Typeset } from './preview'

interface ReceivedProps {
  course: string
  answer: AnswerView
  initiallyOpen: boolean
}

/** The version that was handed in, as the server has it and its markers will see it. */
export function Received({ course, answer, initiallyOpen }: ReceivedProps): ReactNode {
  const t = useTranslations('answer')
  const [open, setOpen] = useState(initiallyOpen)
  return (
    <details
      open={open}
      onToggle={(event) => setOpen(event.currentTarget.open)}
      className="rounded-lg border bg-surface"
    >
      <summary className="cursor-pointer px-4 py-2.5 text-sm font-medium">{t('whatWasReceived')}</summary>
      {open && (
        <div className="mx-auto flex max-w-3xl flex-col gap-4 px-4 pb-4">
          {answer.text.trim() && (
            <Typeset text={answer.text} fallback={<p className="whitespace-pre-wrap">{answer.text}</p>} />
          )}
          {answer.pages.map((page, index) => (
            <figure key={pageKey(page)} className="flex flex-col gap-1.5">
              <figcaption className="text-[0.8125rem] text-muted">{t('pages.page', { number: index + 1 })}</figcaption>
              <DocumentPage course={course} page={page} />
            </figure>
          ))}
        </div>
      )}
    </details>
  )
}
