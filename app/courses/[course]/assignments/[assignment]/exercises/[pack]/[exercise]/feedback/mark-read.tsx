'use client'

import { useEffect, type ReactNode } from 'react'
import { readFeedback } from '@/app/review/actions'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'

/** Feedback is read once a browser has shown it. If this fails it stays new, which does no harm. */
export function MarkRead({ course, assignment, exercise, stamp }: ExerciseRef & { stamp: string }): ReactNode {
  useEffect(() => {
    readFeedback({ course, assignment, exercise, stamp }).catch(() => {})
  }, [course, assignment, exercise, stamp])
  return null
}
