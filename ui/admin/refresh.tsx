'use client'

import { useRouter } from 'next/navigation'
import { useEffect, type ReactNode } from 'react'

const PAUSE_MS = 5000

export function Refresh(): ReactNode {
  const router = useRouter()
  useEffect(() => {
    const timer = setInterval(async () => {
      // A refresh that fails makes Next reload the page, which would leave a browser's error page behind.
      const health = document.hidden ? null : await fetch('/api/v1/health').catch(() => null)
      if (health?.ok) router.refresh()
    }, PAUSE_MS)
    return () => clearInterval(timer)
  }, [router])
  return null
}
