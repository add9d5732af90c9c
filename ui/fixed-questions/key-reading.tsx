import { useMemo, type ReactNode } from 'react'
import type { FixedPart } from '@/grader/fixed-question'
import { readField } from '@/grader/questions/read-field'
import { Reading } from '@/ui/questions/typed-field'
import { Said } from '@/ui/questions/typeset'
import { shownPart } from './shown-part'

/** How an answer in the key is read, or why it cannot be. */
export function KeyReading({ part, text }: { part: FixedPart; text: string }): ReactNode {
  const reading = useMemo(() => readField(shownPart(part), text), [part, text])
  return (
    <div aria-live="polite" aria-atomic className="-mt-1 text-[0.8125rem] empty:hidden">
      {reading.outcome === 'unreadable' ? (
        <p className="text-muted">
          <Said message={reading.message} />
        </p>
      ) : (
        <Reading reading={reading} />
      )}
    </div>
  )
}
