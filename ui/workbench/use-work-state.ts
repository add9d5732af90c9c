import { useCallback, useEffect, useRef, useState } from 'react'
import { useCourseEvents } from '@/ui/components/live'
import type { Failure } from '@/ui/lib/result'
import type { SubmittedWork, WorkbenchClient, WorkState } from './client'

/**
 * The submissions, score and drafts, always as the server last listed them: verdicts are never patched in as they
 * arrive, so a slow one cannot jump the order. `awaited` is a submission that the list should soon have.
 */
export function useWorkState(client: WorkbenchClient, course: string, initial: WorkState, awaited?: string): WorkState {
  const [state, setState] = useState(initial)
  const requests = useRef({ sent: 0, applied: 0 })

  const refresh = useCallback(async () => {
    const request = ++requests.current.sent
    const result = await client.state()
    if (!result.ok || request < requests.current.applied) return
    requests.current.applied = request
    setState(result.data)
  }, [client])

  // Also at once, because the Back button brings a page back as it was first rendered, and after news.
  useEffect(() => {
    refresh()
    addEventListener('focus', refresh)
    return () => removeEventListener('focus', refresh)
  }, [refresh, initial])

  const missing = awaited !== undefined && !state.submissions.some(({ id }) => id === awaited)
  useCourseEvents(course, missing || state.submissions.some(({ status }) => status !== 'done'), 150, refresh)

  // Others' progress sends no event. The further back, the rarer the asking, so that a long queue adds little load.
  const place = Math.min(...state.submissions.map((submission) => submission.place ?? Infinity))
  useEffect(() => {
    if (place === Infinity) return
    const timer = setInterval(() => document.hidden || refresh(), 3000 + 250 * place)
    return () => clearInterval(timer)
  }, [place, refresh])
  return state
}

export interface Fetched {
  work?: SubmittedWork
  failure?: Failure
  retry: () => void
}

/** One submission's code and report, fetched again when `version` changes. */
export function useSubmission(client: WorkbenchClient, id: string | undefined, version?: string): Fetched {
  const [tries, setTries] = useState(0)
  const [fetched, setFetched] = useState<Omit<Fetched, 'retry'> & { request: string }>()
  const request = `${id} ${version} ${tries}`
  useEffect(() => {
    if (!id) return
    let wanted = true
    client
      .submission(id)
      .then((result) => wanted && setFetched(result.ok ? { request, work: result.data } : { request, failure: result }))
    return () => {
      wanted = false
    }
  }, [client, id, request])
  return { ...(fetched?.request === request && fetched), retry: () => setTries(tries + 1) }
}
