import { ANSWERS_LANGUAGE } from '@/grader/question'
import type { Verdict } from '@/grader/report'
import type { SubmissionSummary } from '@/server/coursework/submissions/submission-summary'

/** A verdict, or what stands in place of one. */
export type Outcome = Verdict | 'bad-input' | 'queued' | 'running' | 'held-back'

export function outcomeOf({
  verdict,
  status,
  language,
}: Pick<SubmissionSummary, 'verdict' | 'status'> & { language?: string }): Outcome {
  // Answers that an exam's end handed in may have a field that cannot be read. Nothing of them was compiled.
  if (language === ANSWERS_LANGUAGE && verdict === 'compile-error') return 'wrong-answer'
  return verdict ?? (status === 'done' ? 'held-back' : status)
}
