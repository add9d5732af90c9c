import { createContext, useEffect, useState } from 'react'
import { useCourseEvents } from '@/ui/components/live'
import type { ActionResult, Failure } from '@/ui/lib/result'
import type { SubmittedWork, WorkbenchClient, WorkState } from './client'
import { useServerState, type ServerState } from './use-server-state'

/** Lets a part of the workbench say that the score is out of date. */
export const WorkChanged = createContext<(() => void) | undefined>(undefined)

/**
 * The submissions, score and drafts, always as the server last listed them: verdicts are never patched in as they
 * arrive, so a slow one cannot jump the order. `awaited` is a submission that the list should soon have.
 */
export function useWorkState<State extends Pick<WorkState, 'submissions'>>(
  client: { state(): Promise<ActionResult<State>> },
  scope: string,
  course: string,
  initial: State,
  awaited?: string,
  hasTeams = false,
): ServerState<State> {
  const work = useServerState(scope, initial, client.state)
  const { state, refresh } = work

  const missing = awaited !== undefined && !state.submissions.some(({ id }) => id === awaited)
  const waits = missing || state.submissions.some(({ status }) => status !== 'done')
  // A teammate may hand in at any moment.
  useCourseEvents(course, waits || hasTeams, 150, refresh)

  // Others' progress sends no event. The further back, the rarer the asking, so that a long queue adds little load.
  const place = Math.min(...state.submissions.map((submission) => submission.place ?? Infinity))
  useEffect(() => {
    if (place === Infinity) return
    const timer = setInterval(() => document.hidden || refresh(), 3000 + 250 * place)
    return () => clearInterval(timer)
  }, [place, refresh])
  return work
}

export interface Fetched {
  work?: SubmittedWork
  failure?: Failure
  retry: () => void
}

/** One submission's code and report, fetched again when `version` changes. */
export function useSubmission(
  client: Pick<WorkbenchClient, 'submission'>,
  id: string | undefined,
  version?: string,
): Fetched {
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
