import type { Verdict } from '@/grader/report'
import type { SubmissionSummary } from '@/server/coursework/submissions/submission-summary'

/** A verdict, or what stands in place of one. */
export type Outcome = Verdict | 'bad-input' | 'queued' | 'running' | 'held-back'

export function outcomeOf({ verdict, status }: Pick<SubmissionSummary, 'verdict' | 'status'>): Outcome {
  return verdict ?? (status === 'done' ? 'held-back' : status)
}
