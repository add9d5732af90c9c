import { useEffect, useMemo, useRef, useState } from 'react'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { OwnAnswer } from '@/server/coursework/submissions/answers'
import { post } from '@/ui/lib/post'
import type { Failure } from '@/ui/lib/result'
import type { Draft } from '@/ui/workbench/draft'
import { useDrafts } from '@/ui/workbench/use-drafts'

export interface Answering extends Omit<OwnAnswer, 'draft'> {
  draft: Draft
  sending: boolean
  failure?: Failure
  handIn(): Promise<void>
}

/** The draft is kept like one of code: in the browser at once, and on the server soon after. */
export function useAnswer(user: string, place: ExerciseRef, initial: OwnAnswer): Answering {
  const [known, setKnown] = useState(initial)
  const [sending, setSending] = useState(false)
  const [failure, setFailure] = useState<Failure>()
  const handIns = useRef(0)
  const [client] = useState(() => ({
    saveDraft: (draft: { source: string; revision: number }) => post('/api/answer/draft', user, { ...place, ...draft }),
    handIn: (text: string) => post('/api/answer/hand-in', user, { ...place, text }),
    state: () => post('/api/answer/state', user, place),
  }))
  const scope = `pigeonhole ${user} ${place.course}/${place.assignment}/${place.exercise}`
  const stored = useMemo(() => (known.draft ? [known.draft] : []), [known.draft])
  const [draft] = useDrafts(client, scope, [{ id: 'markdown', starter: initial.handedIn?.text ?? '' }], stored)

  // The Back button shows the page as it was, and another tab may have gone on since.
  useEffect(() => {
    async function catchUp(): Promise<void> {
      const before = handIns.current
      const result = await client.state()
      if (result.ok && handIns.current === before) setKnown(result.data)
    }
    void catchUp()
    addEventListener('focus', catchUp)
    return () => removeEventListener('focus', catchUp)
  }, [client])

  async function handIn(): Promise<void> {
    setSending(true)
    const result = await client.handIn(draft.state.source)
    handIns.current++
    setSending(false)
    setFailure(result.ok ? undefined : result)
    if (result.ok) setKnown((old) => ({ ...old, handedIn: result.data }))
  }

  return { ...known, draft, sending, failure, handIn }
}
