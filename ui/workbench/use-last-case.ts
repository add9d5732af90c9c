import { useState } from 'react'
import type { Report, Trial } from '@/grader/report'
import type { Shown } from './use-attempts'

function counterexampleOf(report?: Report | null): Trial | undefined {
  const failed = report?.checks.find(({ counterexample }) => counterexample)
  if (!failed?.counterexample) return undefined
  return { check: failed.id, input: failed.counterexample.input, luck: failed.counterexample.luck }
}

/** The single case that was last shown or tried. It outlives a run of the examples, which takes its report away. */
export function useLastCase(shown: Shown | undefined, report?: Report | null): Trial | undefined {
  const [last, setLast] = useState<Trial>()
  const current = shown?.kind === 'run' ? shown.trial : counterexampleOf(report)
  if (current && JSON.stringify(current) !== JSON.stringify(last)) setLast(current)
  return current ?? last
}
