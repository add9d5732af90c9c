import type { Trial } from '@/grader/report'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { RunResult } from '@/server/coursework/submissions/run-code'
import type { TracedRun } from '@/server/coursework/submissions/trace-code'
import type { Replacement } from '@/server/coursework/work/replaced-drafts'
import type { SaveResult } from '@/server/coursework/work/save-draft'
import { post, RUN_TIMEOUT_MS, type AnswerOf } from '@/ui/lib/post'
import type { ActionResult } from '@/ui/lib/result'

export interface Code {
  language: string
  source: string
}

/** What changes while the page is open. The latest submission is the first. */
export type WorkState = AnswerOf<'/api/workbench/state'>

export type SubmittedWork = AnswerOf<'/api/workbench/submission'>

export interface DraftClient {
  saveDraft(draft: Code & { revision: number }): Promise<ActionResult<SaveResult>>
  keepReplaced(draft: Code & { reason: Replacement }): Promise<ActionResult>
  listReplaced(language: string): Promise<ActionResult<AnswerOf<'/api/workbench/replaced'>>>
}

export interface WorkbenchClient extends DraftClient {
  run(code: Code & { trial?: Trial }): Promise<ActionResult<RunResult>>
  trace(code: Code & { trial: Trial }): Promise<ActionResult<TracedRun>>
  /** `trial` is one of its counterexamples. */
  traceSubmission(id: string, trial: Trial): Promise<ActionResult<TracedRun>>
  submit(code: Code & { idempotencyKey: string }): Promise<ActionResult<{ id: string }>>
  state(): Promise<ActionResult<WorkState>>
  submission(id: string): Promise<ActionResult<SubmittedWork>>
}

/** The start of the keys under which the browser keeps things about one user's work on one exercise. */
export function scopeOf(user: string, { course, assignment, exercise }: ExerciseRef): string {
  return `pigeonhole ${user} ${course}/${assignment}/${exercise}`
}

export function draftClient(
  user: string,
  place: ExerciseRef,
  savePath: '/api/workbench/draft' | '/api/answer/draft',
): DraftClient {
  return {
    saveDraft: (draft) => post(savePath, user, { ...place, ...draft }),
    keepReplaced: (draft) => post('/api/workbench/keep-replaced', user, { ...place, ...draft }),
    listReplaced: (language) => post('/api/workbench/replaced', user, { ...place, language }),
  }
}

export function workbenchClient(user: string, place: ExerciseRef): WorkbenchClient {
  return {
    ...draftClient(user, place, '/api/workbench/draft'),
    run: (code) => post('/api/workbench/run', user, { ...place, ...code }, RUN_TIMEOUT_MS),
    trace: (code) => post('/api/workbench/trace', user, { ...place, ...code }, RUN_TIMEOUT_MS),
    traceSubmission: (id, { check }) => post('/api/workbench/trace-submission', user, { id, check }, RUN_TIMEOUT_MS),
    submit: (code) => post('/api/workbench/submit', user, { ...place, ...code }),
    state: () => post('/api/workbench/state', user, place),
    submission: (id) => post('/api/workbench/submission', user, { id }),
  }
}

/** `crypto.randomUUID` exists only under HTTPS. */
export function randomId(): string {
  return crypto.getRandomValues(new BigUint64Array(2)).join('-')
}
