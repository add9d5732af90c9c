import type { Report, Trial } from '@/grader/report'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { RunResult } from '@/server/coursework/submissions/run-code'
import type { SubmissionSummary } from '@/server/coursework/submissions/submission-summary'
import type { DraftView, SaveResult } from '@/server/coursework/work/save-draft'
import type { ItemScore } from '@/server/grades/scores/score'
import { post } from '@/ui/lib/post'
import type { ActionResult } from '@/ui/lib/result'

export interface Code {
  language: string
  source: string
}

/** What changes while the page is open. Once fetched, its dates are strings. */
export interface WorkState {
  /** The latest first. */
  submissions: SubmissionSummary[]
  score: ItemScore
  drafts: DraftView[]
}

export interface SubmittedWork extends Code {
  id: string
  report: Report | null
}

export interface WorkbenchClient {
  saveDraft(draft: Code & { revision: number }): Promise<ActionResult<SaveResult>>
  run(code: Code & { trial?: Trial }): Promise<ActionResult<RunResult>>
  submit(code: Code & { idempotencyKey: string }): Promise<ActionResult<{ id: string }>>
  state(): Promise<ActionResult<WorkState>>
  submission(id: string): Promise<ActionResult<SubmittedWork>>
}

const RUN_TIMEOUT_MS = 180_000

export function workbenchClient(user: string, place: ExerciseRef): WorkbenchClient {
  const call = <Data>(route: string, input: object, timeoutMs?: number): Promise<ActionResult<Data>> =>
    post(`/api/workbench/${route}`, user, { ...place, ...input }, timeoutMs)
  return {
    saveDraft: (draft) => call('draft', draft),
    run: (code) => call('run', code, RUN_TIMEOUT_MS),
    submit: (code) => call('submit', code),
    state: () => call('state', {}),
    submission: (id) => call('submission', { id }),
  }
}

/** `crypto.randomUUID` exists only under HTTPS. */
export function randomId(): string {
  return crypto.getRandomValues(new BigUint64Array(2)).join('-')
}
