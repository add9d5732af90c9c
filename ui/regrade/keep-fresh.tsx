'use client'

import { useRouter } from 'next/navigation'
import { useEffect, useTransition, type ReactNode } from 'react'

const GAP_MS = 2000

/** Renders the page again and again. A regrade sends no events, since students would receive them too. */
export function KeepFresh(): ReactNode {
  const router = useRouter()
  const [refreshing, startTransition] = useTransition()
  useEffect(() => {
    if (refreshing) return
    const timer = setInterval(async () => {
      // Next answers a failed refresh by leaving the page.
      const health = document.hidden ? null : await fetch('/api/v1/health').catch(() => null)
      if (health?.ok) startTransition(() => router.refresh())
    }, GAP_MS)
    return () => clearInterval(timer)
  }, [router, refreshing])
  return null
}
