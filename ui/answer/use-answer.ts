import { use, useMemo, useRef, useState } from 'react'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { OwnAnswer } from '@/server/coursework/submissions/answers'
import { post } from '@/ui/lib/post'
import type { Failure } from '@/ui/lib/result'
import { draftClient, scopeOf } from '@/ui/workbench/client'
import type { Draft } from '@/ui/workbench/draft'
import { useDrafts } from '@/ui/workbench/use-drafts'
import { useServerState } from '@/ui/workbench/use-server-state'
import { WorkChanged } from '@/ui/workbench/use-work-state'

export interface Answering extends Omit<OwnAnswer, 'draft'> {
  draft: Draft
  /** False while all this may be out of date. */
  current: boolean
  sending: boolean
  failure?: Failure
  handIn(): Promise<void>
}

/** The draft is kept like one of code: in the browser at once, and on the server soon after. */
export function useAnswer(user: string, place: ExerciseRef, initial: OwnAnswer): Answering {
  const [sending, setSending] = useState(false)
  const [failure, setFailure] = useState<Failure>()
  const busy = useRef(false)
  const workChanged = use(WorkChanged)
  const [client] = useState(() => ({
    ...draftClient(user, place, '/api/answer/draft'),
    handIn: (text: string) => post('/api/answer/hand-in', user, { ...place, text }),
    state: () => post('/api/answer/state', user, place),
  }))
  const scope = scopeOf(user, place)
  const { state, current, refresh, amend } = useServerState(`${scope} answer`, initial, client.state)
  const starter = state.handedIn?.text ?? ''
  const languages = useMemo(() => [{ id: 'markdown', starter }], [starter])
  const stored = useMemo(() => (state.draft ? [state.draft] : []), [state.draft])
  const [draft] = useDrafts(client, scope, languages, stored)

  async function send(): Promise<Failure | undefined> {
    const checked = current ? undefined : await refresh()
    if (checked?.ok === false) return checked
    if (draft.isUnseen()) return undefined
    const result = await client.handIn(draft.state.source)
    if (!result.ok) return result
    amend({ handedIn: result.data })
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

  return { ...state, draft, current, sending, failure, handIn }
}
