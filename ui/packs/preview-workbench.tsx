'use client'

import { useState, useSyncExternalStore, type ReactNode } from 'react'
import { neverChanges } from '@/ui/workbench/local-store'
import { Workbench, type WorkbenchProps } from '@/ui/workbench/workbench'
import { previewClient } from './preview-client'

type Props = Pick<
  WorkbenchProps,
  'user' | 'languages' | 'checks' | 'header' | 'news' | 'statement' | 'hints' | 'reading' | 'next'
> & { course: string; exercise: string; maxPoints: number }

/** Under a name that no assignment can have. */
const ASSIGNMENT = '(preview)'

function InBrowser({ course, exercise, maxPoints, ...shown }: Props): ReactNode {
  const place = { course, assignment: ASSIGNMENT, exercise }
  const [{ client, initial }] = useState(() => previewClient(shown.user, place, maxPoints))
  return (
    <Workbench
      {...shown}
      place={place}
      client={client}
      initial={initial}
      attemptLimit={null}
      closed={false}
      allowTracing
      deadline={null}
      answer={null}
      feedback={null}
    />
  )
}

/** The student's own workbench, on work that counts for nothing. It starts from drafts that only the browser has. */
export function PreviewWorkbench(props: Props): ReactNode {
  const hydrated = useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  )
  if (hydrated) return <InBrowser {...props} />
  return (
    <main id="content" className="flex-1 px-4 pt-3 sm:px-6">
      {props.header}
    </main>
  )
}
