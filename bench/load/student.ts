import { randomUUID } from 'node:crypto'
import type { Report } from '../../grader/report'
import { ASSIGNMENT, COURSE, type Student } from './course'
import { call, listenTo } from './http'
import type { SampleSubmission } from './workload'

export interface Attempt {
  work: SampleSubmission
  /** On the benchmark's clock. */
  sentAt?: number
  /** Milliseconds for each request before it, of a student in a browser. Endless for one that failed. */
  steps?: Record<'page' | 'draft' | 'run', number[]>
  /** Milliseconds from sending to the 202, and to the report in hand. */
  acceptance?: number
  verdictAfter?: number
  verdict?: string
  /** The seed, and what the first failed check said. */
  details?: string
  /** The status of an answer other than 202. */
  refused?: number
}

export function send(url: string, token: string, work: SampleSubmission, key: string): ReturnType<typeof call> {
  const { exercise, language, source } = work
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json', 'idempotency-key': key }
  const body = { assignment: ASSIGNMENT, exercise, language, source }
  return call(`${url}/api/v1/courses/${COURSE}/submissions`, headers, body)
}

/** Submits, then opens the event stream and fetches the submission when that says so. Fills `attempt` in as it goes. */
export async function submitAndWait(
  url: string,
  { token }: Student,
  attempt: Attempt,
  giveUp: AbortSignal,
): Promise<void> {
  const start = performance.now()
  attempt.sentAt = start
  const answer = await send(url, token, attempt.work, randomUUID())
  if (answer.status !== 202) return void (attempt.refused = answer.status)
  attempt.acceptance = performance.now() - start
  const { id } = JSON.parse(answer.text)
  const headers = { authorization: `Bearer ${token}` }

  await new Promise<void>((resolve) => {
    const finish = (): void => {
      hangUp()
      giveUp.removeEventListener('abort', finish)
      resolve()
    }
    async function look(): Promise<void> {
      const { status, text } = await call(`${url}/api/v1/submissions/${id}`, headers)
      if (status !== 200) return void (giveUp.aborted || setTimeout(look, 1000))
      const { report } = JSON.parse(text)
      if (!report) return
      attempt.verdictAfter ??= performance.now() - start
      attempt.verdict = report.verdict
      attempt.details = `seed ${report.seed}: ${(report as Report).checks.find(({ passed }) => !passed)?.message ?? ''}`
      finish()
    }
    const hangUp = listenTo(`${url}/api/v1/courses/${COURSE}/events`, headers, (event) => {
      if (event.includes('event: ready') || (event.includes(id) && event.includes('"done"'))) void look()
    })
    giveUp.addEventListener('abort', finish)
    if (giveUp.aborted) finish()
  })
}
