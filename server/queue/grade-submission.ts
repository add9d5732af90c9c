import type { Grader } from '../../grader'
import type { Report } from '../../grader/report'
import type { Context } from '../context'
import { publish } from '../events/event'
import { loadBundle, loadExercise } from '../packs/pack-versions'
import { decodeSource } from '../submissions/source'
import { storeReport, type GradedSubmission } from './store-report'

/** A `platform-error` stands once the submission has been tried this often. */
export const TRIES = 3
/** A submission whose workers keep dying is given up after this many. Higher, since most deaths are not its doing. */
const STARTS = 8

export interface GradingWorker {
  id: string
  grader: Grader
  /** A shutdown may kill the grading process, which is no fault to hold against the submission. */
  stopping: boolean
}

export interface Claimed extends GradedSubmission {
  exercise: string
  language: string
  seed: string
  sourceJson: string
  tries: number
}

/** Undefined when the submission is already graded, or gone. */
async function claim(ctx: Context, id: string, workerId: string): Promise<Claimed | undefined> {
  const [claimed] = await ctx.db.$queryRaw<Claimed[]>`
    update "Submission" s set status = 'running', "workerId" = ${workerId}, tries = tries + 1
    from "SubmissionSource" source, "AssignmentItem" item, "Assignment" assignment
    where s.id = ${id}::uuid and s.status <> 'done'
      and source."submissionId" = s.id and item.id = s."itemId" and assignment.id = item."assignmentId"
    returning s.id, s."userId", s."packVersionId", s.language, s.seed, s.tries,
      source."sourceJson", item.exercise, assignment."courseId"`
  return claimed
}

async function platformError(ctx: Context, submission: Claimed): Promise<Report> {
  const { exercise, language, seed } = submission
  const { maxPoints } = await loadExercise(ctx, submission)
  return { exercise, language, seed, verdict: 'platform-error', points: 0, maxPoints, fuel: 0, checks: [] }
}

export async function grade(ctx: Context, grader: Grader, submission: Claimed): Promise<Report> {
  if (submission.tries > STARTS) return platformError(ctx, submission)
  const { id, exercise, language, seed, packVersionId } = submission
  const pack = await loadBundle(ctx, packVersionId)
  try {
    return await grader.grade({ pack, exercise, language, seed, source: decodeSource(submission) })
  } catch (err) {
    ctx.log.error({ err, submission: id }, 'the grader failed')
    return platformError(ctx, submission)
  }
}

/** Safe to run twice, also at once. */
export async function gradeSubmission(ctx: Context, worker: GradingWorker, id: string): Promise<'done' | 'retry'> {
  const submission = await claim(ctx, id, worker.id)
  if (!submission) return 'done'
  const { courseId, userId, exercise, tries } = submission
  await publish(ctx, { type: 'submission', courseId, userId, id, status: 'running' })

  const start = performance.now()
  const report = await grade(ctx, worker.grader, submission)
  const ms = Math.round(performance.now() - start)
  if (report.verdict === 'platform-error' && (tries < TRIES || worker.stopping)) {
    await ctx.db.submission.updateMany({ where: { id, status: 'running' }, data: { status: 'queued', workerId: null } })
    await publish(ctx, { type: 'submission', courseId, userId, id, status: 'queued' })
    return 'retry'
  }
  await storeReport(ctx, submission, report)
  ctx.log.debug({ submission: id, exercise, verdict: report.verdict, ms }, 'graded')
  return 'done'
}
