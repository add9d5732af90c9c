'use client'

import { useEffect, useEffectEvent, type ReactNode } from 'react'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { Action } from '@/ui/lib/result'

type Shown = ExerciseRef & { stamp: string }

/** Feedback is read once a browser has shown it. If this fails it stays new, which does no harm. */
export function MarkRead({
  course,
  assignment,
  exercise,
  stamp,
  action,
}: Shown & { action: Action<Shown> }): ReactNode {
  // An action that comes as a prop is a new function after each refresh.
  const markRead = useEffectEvent(action)
  useEffect(() => {
    markRead({ course, assignment, exercise, stamp }).catch(() => {})
  }, [course, assignment, exercise, stamp])
  return null
}
