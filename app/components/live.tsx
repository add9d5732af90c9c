'use client'

import { useRouter } from 'next/navigation'
import { useEffect, useEffectEvent, useTransition, type ReactNode } from 'react'

/** For a proxy that holds event streams back. */
const POLL_MS = 5000

/**
 * Calls `onChange` whenever a submission that the user may see changes, at most once in `gapMs`. A hidden tab hangs up,
 * because a browser allows only six connections to a host, and catches up when it is shown again.
 */
export function useCourseEvents(course: string, enabled: boolean, gapMs: number, onChange: () => void): void {
  const notify = useEffectEvent(onChange)
  useEffect(() => {
    if (!enabled) return
    let stream: EventSource | undefined
    let timer: ReturnType<typeof setTimeout> | undefined
    let listening = false
    let lastCall = 0

    function changed(): void {
      timer ??= setTimeout(
        () => {
          timer = undefined
          lastCall = Date.now()
          notify()
        },
        // A delay is taken modulo 2³², so a very negative one can come out as weeks.
        Math.max(0, lastCall + gapMs - Date.now()),
      )
    }

    function connect(): void {
      stream?.close()
      listening = false
      if (document.hidden) return
      stream = new EventSource(`/api/v1/courses/${course}/events`)
      stream.addEventListener('ready', () => {
        listening = true
        changed()
      })
      stream.addEventListener('submission', changed)
      stream.onerror = () => (listening = false)
    }

    const poll = setInterval(() => {
      if (listening || document.hidden) return
      if (stream?.readyState === EventSource.CLOSED) connect()
      changed()
    }, POLL_MS)
    connect()
    document.addEventListener('visibilitychange', connect)
    return () => {
      stream?.close()
      clearTimeout(timer)
      clearInterval(poll)
      document.removeEventListener('visibilitychange', connect)
    }
  }, [course, enabled, gapMs])
}

/** Renders the page again when the course's submissions change. */
export function LiveRefresh({ course, gapMs = 1500 }: { course: string; gapMs?: number }): ReactNode {
  const router = useRouter()
  const [, startTransition] = useTransition()
  useCourseEvents(course, true, gapMs, async () => {
    // A refresh that fails makes Next reload the page, which would leave a browser's error page behind.
    const reachable = await fetch('/api/v1/health').then(
      ({ ok }) => ok,
      () => false,
    )
    if (reachable) startTransition(() => router.refresh())
  })
  return null
}
