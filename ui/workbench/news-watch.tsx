'use client'

import { useRouter } from 'next/navigation'
import { useEffect, type ReactNode } from 'react'
import type { AssignmentRef } from '@/server/coursework/assignments/find-assignment'
import { post } from '@/ui/lib/post'

interface Props extends AssignmentRef {
  user: string
  /** As of the page's rendering. */
  stamp: string
  everyMs: number
}

/** Renders the page again when the assignment has news. It polls, since a stream for every open page would cost more. */
export function NewsWatch({ user, course, assignment, stamp, everyMs }: Props): ReactNode {
  const router = useRouter()
  useEffect(() => {
    async function look(): Promise<void> {
      if (document.hidden) return
      const result = await post('/api/workbench/news', user, { course, assignment })
      if (result.ok && result.data !== stamp) router.refresh()
    }
    const timer = setInterval(look, everyMs)
    addEventListener('focus', look)
    return () => {
      clearInterval(timer)
      removeEventListener('focus', look)
    }
  }, [router, user, course, assignment, stamp, everyMs])
  return null
}
