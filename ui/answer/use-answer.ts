import { use, useEffect, useMemo, useRef, useState } from 'react'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { AnswerPage } from '@/server/coursework/files/answer-page'
import type { ComingFile } from '@/server/coursework/files/promised-answer'
import type { OwnAnswer } from '@/server/coursework/submissions/answers'
import { useCourseEvents } from '@/ui/components/live'
import { post } from '@/ui/lib/post'
import type { Failure } from '@/ui/lib/result'
import { draftClient, scopeOf, type DraftClient } from '@/ui/workbench/client'
import type { Draft } from '@/ui/workbench/draft'
import { useDrafts } from '@/ui/workbench/use-drafts'
import { useServerState } from '@/ui/workbench/use-server-state'
import { WorkChanged } from '@/ui/workbench/use-work-state'
import { joinPages, PAGES, readPages, writePages } from './pages'
import { refusal } from './uploads/prepare-file'
import type { Upload, UploadQueue } from './uploads/upload-queue'
import { useUploads } from './uploads/use-uploads'

export interface Answering extends Omit<OwnAnswer, 'draft' | 'pagesDraft'> {
  draft: Draft
  pagesDraft: Draft
  queue: UploadQueue
  uploads: Upload[]
  /** False while all this may be out of date. */
  current: boolean
  sending: boolean
  failure?: Failure
  handIn(): Promise<void>
}

/** Earlier arrangements of pages are not kept, since two that conflict are joined. */
function answerDrafts(user: string, place: ExerciseRef): DraftClient {
  const text = draftClient(user, place, '/api/answer/draft')
  return {
    ...text,
    saveDraft: (draft) =>
      draft.language === PAGES ? post('/api/answer/pages', user, { ...place, ...draft }) : text.saveDraft(draft),
    keepReplaced: async (draft) => (draft.language === PAGES ? { ok: true, data: null } : text.keepReplaced(draft)),
  }
}

/** When two devices have changed the pages at once, neither loses any. */
function joinConflict(draft: Draft): void {
  const { source, conflict } = draft.state
  if (!conflict) return
  draft.edit(writePages(joinPages(readPages(conflict.source), readPages(source))))
  draft.resolve('mine')
}

/** The drafts are kept like one of code: in the browser at once, and on the server soon after. */
export function useAnswer(user: string, place: ExerciseRef, initial: OwnAnswer): Answering {
  const [sending, setSending] = useState(false)
  const [failure, setFailure] = useState<Failure>()
  const busy = useRef(false)
  const workChanged = use(WorkChanged)
  const [client] = useState(() => ({
    ...answerDrafts(user, place),
    handIn: (text: string, pages: AnswerPage[]) => post('/api/answer/hand-in', user, { ...place, text, pages }),
    promise: (text: string, pages: AnswerPage[], coming: ComingFile[]) =>
      post('/api/answer/promise', user, { ...place, text, pages, coming }),
    state: () => post('/api/answer/state', user, place),
  }))
  const scope = scopeOf(user, place)
  const { state, current, refresh, amend } = useServerState(`${scope} answer`, initial, client.state)
  useCourseEvents(place.course, state.hasTeams, 1000, refresh)
  const starter = state.handedIn?.text ?? ''
  const pagesStarter = writePages(state.handedIn?.pages ?? [])
  const languages = useMemo(
    () => [
      { id: 'markdown', starter },
      { id: PAGES, starter: pagesStarter },
    ],
    [starter, pagesStarter],
  )
  const stored = useMemo(
    () => [state.draft, state.pagesDraft].filter((one) => one !== null),
    [state.draft, state.pagesDraft],
  )
  const [draft, pagesDraft] = useDrafts(client, scope, languages, stored)
  const { queue, uploads } = useUploads(user, place, pagesDraft, state)
  const { conflict } = pagesDraft.state
  useEffect(() => joinConflict(pagesDraft), [pagesDraft, conflict])
  // A deadline may have passed during the uploads.
  const uploading = uploads.some(({ failure }) => !failure)
  useEffect(() => (uploading ? () => void refresh() : undefined), [uploading, refresh])

  // In a timed exam, only the answer that was last promised may arrive after the end.
  const promising = state.timed && sending && uploading
  const [text, pages] = [draft.state.source, pagesDraft.state.source]
  useEffect(() => {
    if (!promising) return
    let outdated = false
    void queue.coming().then((coming) => {
      if (!outdated) void client.promise(text, readPages(pages), coming)
    })
    return () => void (outdated = true)
  }, [client, queue, promising, text, pages, uploads.length])

  async function send(): Promise<Failure | undefined> {
    if (queue.isBusy()) {
      // The text counts from before a deadline only if the server has had it since then.
      void draft.save()
      if (!(await queue.settle())) return refusal('upload-failed')
    }
    // A laptop's window keeps its focus while photos are added on a phone, so nothing else would make it look.
    const checked = await refresh()
    if (!checked.ok) return checked
    if (draft.isUnseen() || pagesDraft.isUnseen()) return refusal('changed-elsewhere')
    const result = await client.handIn(draft.state.source, readPages(pagesDraft.state.source))
    if (!result.ok) return result
    amend({ handedIn: result.data, inGrace: false })
    workChanged?.()
  }

  async function handIn(): Promise<void> {
    if (busy.current) return
    busy.current = true
    setSending(true)
    setFailure(await send())
    busy.current = false
    setSending(false)
  }

  return { ...state, draft, pagesDraft, queue, uploads, current, sending, failure, handIn }
}
