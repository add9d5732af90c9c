'use client'

import { useRouter } from 'next/navigation'
import { useEffect, type ReactNode } from 'react'

const PAUSE_MS = 5000

export function Refresh({ pauseMs = PAUSE_MS }: { pauseMs?: number }): ReactNode {
  const router = useRouter()
  useEffect(() => {
    const timer = setInterval(async () => {
      // A refresh that fails makes Next reload the page, which would leave a browser's error page behind.
      const health = document.hidden ? null : await fetch('/api/v1/health').catch(() => null)
      if (health?.ok) router.refresh()
    }, pauseMs)
    return () => clearInterval(timer)
  }, [router, pauseMs])
  return null
}
