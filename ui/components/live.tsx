'use client'

import { useRouter } from 'next/navigation'
import { useEffect, useEffectEvent, useRef, useState, useTransition, type ReactNode } from 'react'
import { signedInUser } from '@/ui/lib/connection'
import { restAfter } from '@/ui/lib/refresh-pace'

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
      stream.addEventListener('answer', changed)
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

/** Renders the page again when the course's submissions change. One refresh runs at a time, and is followed by a rest. */
export function LiveRefresh({ course, gapMs = 1500 }: { course: string; gapMs?: number }): ReactNode {
  const router = useRouter()
  const [refreshing, startTransition] = useTransition()
  const [stale, setStale] = useState(false)
  const startedAt = useRef<number>(null)
  const restUntil = useRef(0)
  useCourseEvents(course, true, gapMs, () => setStale(true))

  useEffect(() => {
    if (refreshing) return
    const now = performance.now()
    if (startedAt.current !== null) {
      restUntil.current = now + restAfter(now - startedAt.current)
      startedAt.current = null
    }
    if (!stale) return
    async function refresh(): Promise<void> {
      // Without a session a refresh would lead to the sign-in page, and lose what was typed.
      const user = await signedInUser()
      setStale(false)
      if (!user) return
      startedAt.current = performance.now()
      startTransition(() => router.refresh())
    }
    const timer = setTimeout(refresh, Math.max(0, restUntil.current - now))
    return () => clearTimeout(timer)
  }, [stale, refreshing, router])
  return null
}
