import { useCallback, useEffect, useRef, useState } from 'react'
import { flushSync } from 'react-dom'
import type { ActionResult } from '@/ui/lib/result'

const ASK_AGAIN_MS = 4000

// These outlive a page, because the Back button brings one back with the props that it was first rendered with.
const lastKnown = new Map<string, object>()
const shownBefore = new WeakSet<object>()

export interface ServerState<State> {
  state: State
  /** False on a page that came back from the history, until the server has answered. */
  current: boolean
  /** Resolves once the answer is on the screen. */
  refresh(): Promise<ActionResult<State>>
  /** For what a request of the page itself has changed. Answers that are on their way are then too old. */
  amend(change: Partial<State>): void
}

/** What the server last said, starting from what it `rendered`. `ask` must be stable. */
export function useServerState<State extends object>(
  key: string,
  rendered: State,
  ask: () => Promise<ActionResult<State>>,
): ServerState<State> {
  const [known, setKnown] = useState(() =>
    shownBefore.has(rendered)
      ? { state: (lastKnown.get(key) ?? rendered) as State, current: false }
      : { state: rendered, current: true },
  )
  const requests = useRef({ sent: 0, applied: 0 })

  const refresh = useCallback(async () => {
    const request = ++requests.current.sent
    const result = await ask()
    if (result.ok && request > requests.current.applied) {
      requests.current.applied = request
      flushSync(() => setKnown({ state: result.data, current: true }))
    }
    return result
  }, [ask])

  function amend(change: Partial<State>): void {
    requests.current.applied = requests.current.sent
    setKnown((old) => ({ ...old, state: { ...old.state, ...change } }))
  }

  useEffect(() => {
    lastKnown.set(key, known.state)
  }, [key, known])

  useEffect(() => {
    shownBefore.add(rendered)
    void refresh()
    addEventListener('focus', refresh)
    addEventListener('online', refresh)
    return () => {
      removeEventListener('focus', refresh)
      removeEventListener('online', refresh)
    }
  }, [refresh, rendered])

  useEffect(() => {
    if (known.current) return
    const timer = setInterval(() => document.hidden || refresh(), ASK_AGAIN_MS)
    return () => clearInterval(timer)
  }, [known, refresh])

  return { ...known, refresh, amend }
}
