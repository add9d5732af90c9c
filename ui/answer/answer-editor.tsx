'use client'

import { useState, useSyncExternalStore, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { OwnAnswer } from '@/server/coursework/submissions/answers'
import { Badge } from '@/ui/components/badge'
import { Button } from '@/ui/components/button'
import { FailureNotice } from '@/ui/components/failure-notice'
import { TextArea } from '@/ui/components/fields'
import { Notice } from '@/ui/components/notice'
import { Time } from '@/ui/components/time'
import { neverChanges } from '@/ui/workbench/local-store'
import { DraftNotices, DraftStatus } from '@/ui/workbench/notices'
import { PageArranger } from './page-arranger'
import { bytesOf, joinPages, readPages, writePages } from './pages'
import { Preview } from './preview'
import { Received } from './received'
import { AddFiles } from './uploads/add-files'
import { UploadList } from './uploads/upload-list'
import { useAnswer } from './use-answer'

interface AnswerEditorProps {
  user: string
  place: ExerciseRef
  initial: OwnAnswer
  /** Work that stands alone is mostly photographed, so its pages come before its text. */
  pagesFirst: boolean
  /** The words for what the page itself refuses, by the failure's code. */
  refusals: Record<string, string>
}

export function AnswerEditor({ user, place, initial, pagesFirst, refusals }: AnswerEditorProps): ReactNode {
  const t = useTranslations()
  const answering = useAnswer(user, place, initial)
  const { draft, pagesDraft, queue, uploads, current, handedIn, phase, maxLength, sending, failure, handIn } = answering
  // What was typed before the scripts had loaded would reach no draft.
  const ready = useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  )
  const [firstSeenId] = useState(handedIn?.id)
  const text = draft.state.source
  const pages = readPages(pagesDraft.state.source)
  const uploading = uploads.some((upload) => !upload.failure)
  const unchanged = handedIn?.text === text && writePages(handedIn.pages) === writePages(pages) && !uploading
  const standing = !handedIn ? 'none' : unchanged ? 'current' : 'changed'
  const tooLong = text.length > maxLength
  const isEmpty = !text.trim() && pages.length === 0 && !uploading
  const closed = phase === 'closed' && !answering.inGrace && !uploading
  const blocked = closed || standing === 'current' || tooLong || isEmpty
  const problem = failure ?? draft.state.failure ?? pagesDraft.state.failure

  /** The text that it replaces is kept among the earlier drafts, and the draft's own pages stay behind the others. */
  function takeOver(): void {
    draft.replace(handedIn!.text, 'restore')
    pagesDraft.edit(writePages(joinPages(handedIn!.pages, pages)))
  }

  const pagesSection = (
    <section className="flex flex-col gap-1.5">
      <h3 className="text-sm font-medium">{t('answer.pages.title')}</h3>
      <AddFiles disabled={!ready || phase === 'closed'} onFiles={(files) => queue.add(files)}>
        <PageArranger
          course={place.course}
          pages={pages}
          bytes={bytesOf(pages, { ...queue.fileBytes, ...answering.fileBytes })}
          onChange={(arranged) => pagesDraft.edit(writePages(arranged))}
        />
        <UploadList queue={queue} uploads={uploads} refusals={refusals} />
      </AddFiles>
    </section>
  )
  return (
    <div data-own-keys className="@container flex flex-col gap-3">
      {pagesFirst && pagesSection}
      <DraftNotices draft={draft} />
      <div className="grid gap-4 @3xl:grid-cols-2">
        <TextArea
          name="answer"
          label={pagesFirst ? t('answer.typed') : t('answer.yours')}
          hint={t('answer.hint')}
          rows={pagesFirst ? 5 : 10}
          value={text}
          readOnly={!ready || (sending && uploading)}
          onChange={(event) => draft.edit(event.target.value)}
          className={`font-mono text-[0.8125rem] leading-relaxed ${pagesFirst ? '@3xl:min-h-56' : '@3xl:min-h-96'}`}
        />
        <Preview text={text} className={pagesFirst && !text ? '@max-3xl:hidden' : ''} />
      </div>
      {!pagesFirst && pagesSection}
      {problem && <FailureNotice failure={{ ...problem, message: problem.message || refusals[problem.code] }} />}
      {tooLong && <Notice tone="bad">{t('answer.tooLong', { length: text.length, maxLength })}</Notice>}
      {sending && uploading && <Notice>{t('answer.afterUploads')}</Notice>}
      {!sending && uploading && answering.timed && phase !== 'closed' && (
        <Notice tone="warn">{t('answer.beforeTheEnd')}</Notice>
      )}
      {phase !== 'open' && standing !== 'current' && !(uploading && phase === 'closed') && (
        <Notice>{answering.inGrace ? t('answer.inGrace') : t(`answer.${phase}`)}</Notice>
      )}
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2 text-[0.8125rem] text-muted">
        <Button
          variant="primary"
          icon="send"
          pending={sending}
          aria-disabled={blocked || sending}
          onClick={blocked ? undefined : handIn}
        >
          {t('answer.handIn')}
        </Button>
        {answering.hasTeams && standing === 'changed' && !closed && (
          <Button onClick={takeOver}>{t('answer.takeOver')}</Button>
        )}
        <p role="status" data-answer={standing} className="flex flex-1 flex-wrap items-center gap-2">
          <Badge tone={standing === 'current' ? 'good' : 'warn'}>{t(`answer.standings.${standing}`)}</Badge>
          {handedIn && <span>{t.rich('answer.received', { time: () => <Time value={handedIn.receivedAt} /> })}</span>}
          {handedIn?.sender !== undefined && <Badge>{handedIn.sender ?? t('common.erased')}</Badge>}
          {!!handedIn?.daysLate && <Badge tone="warn">{t('common.daysLate', { days: handedIn.daysLate })}</Badge>}
        </p>
        <DraftStatus draft={draft} also={pagesDraft} current={current} />
      </div>
      {handedIn && (
        <Received
          key={handedIn.id}
          course={place.course}
          answer={handedIn}
          initiallyOpen={handedIn.pages.length > 0 && handedIn.id !== firstSeenId}
        />
      )}
    </div>
  )
}
