import { setTimeout as sleep } from 'node:timers/promises'
import type { Grader } from '../../../grader'
import { ANSWERS_LANGUAGE } from '../../../grader/question'
import type { Report } from '../../../grader/report'
import type { Context } from '../../base/context'
import { isOutage } from '../../base/database/outage'
import { EVENT_CHANNEL, submissionEvent } from '../../base/events/event'
import { gradeQuestion, loadQuestion } from '../packs/pack-questions'
import { loadBundleToRun, loadExercise } from '../packs/pack-versions'
import { variantOfSubmission } from '../questions/variants'
import { decodeSource } from '../work/source'
import { storeReport, type GradedSubmission } from './store-report'
import { teamMemberIds } from '../work/work-of'

/** A `platform-error` stands once it has happened this often. */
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

type Started = Claimed & { failures: number }

/** Undefined when the submission is already graded, or gone. */
async function claim(ctx: Context, id: string, workerId: string): Promise<Started | undefined> {
  const [claimed] = await ctx.db.$queryRaw<Started[]>`
    with claimed as (
      update "Submission" s set status = 'running', "workerId" = ${workerId}, tries = tries + 1
      from "SubmissionSource" source, "AssignmentItem" item, "Assignment" assignment
      where s.id = ${id}::uuid and s.status <> 'done'
        and source."submissionId" = s.id and item.id = s."itemId" and assignment.id = item."assignmentId"
      returning s.id, s."userId", s."packVersionId", s.language, s.seed, s.tries, s.failures,
        source."sourceJson", item.exercise, assignment."courseId",
        case when assignment."teamSize" > 1 then ${teamMemberIds(ctx, ctx.sql`s."workId"`)} end as "memberIds"
    )
    select claimed.* from claimed, pg_notify(${EVENT_CHANNEL}, json_build_object(
      'type', 'submission', 'courseId', "courseId", 'userId', "userId", 'memberIds', "memberIds", 'id', id, 'status', 'running'
    )::text)`
  return claimed
}

async function platformError(ctx: Context, submission: Claimed): Promise<Report> {
  const { exercise, language, seed } = submission
  const load = language === ANSWERS_LANGUAGE ? loadQuestion : loadExercise
  const { maxPoints } = await load(ctx, submission)
  return { exercise, language, seed, verdict: 'platform-error', points: 0, maxPoints, fuel: 0, checks: [] }
}

export async function grade(ctx: Context, grader: Grader, submission: Claimed): Promise<Report> {
  if (submission.tries > STARTS) return platformError(ctx, submission)
  const { id, exercise, language, seed, packVersionId } = submission
  const pack = await loadBundleToRun(ctx, packVersionId)
  const source = decodeSource(submission)
  try {
    if (language !== ANSWERS_LANGUAGE) return await grader.grade({ pack, exercise, language, seed, source })
    return await gradeQuestion(ctx, await variantOfSubmission(ctx, id), source, { grader, stored: true })
  } catch (err) {
    if (isOutage(err)) throw err
    ctx.log.error({ err, submission: id }, 'the grader failed')
    return platformError(ctx, submission)
  }
}

async function handBack(ctx: Context, submission: Claimed, blameless: boolean): Promise<void> {
  await ctx.db.$executeRaw`
    with queued as (
      update "Submission" set status = 'queued', "workerId" = null,
        tries = tries - ${Number(blameless)}::int, failures = failures + ${Number(!blameless)}::int
      where id = ${submission.id}::uuid and status = 'running' returning id
    )
    select pg_notify(${EVENT_CHANNEL}, ${submissionEvent(submission, 'queued')}) from queued`
}

/** Keeps a report while the database is away or full. Grading it again and again would use up its tries. */
async function storeWhenPossible(ctx: Context, worker: GradingWorker, submission: Claimed, report: Report) {
  for (;;) {
    try {
      return await storeReport(ctx, submission, report)
    } catch (error) {
      if (worker.stopping || !isOutage(error)) throw error
      await sleep(1000)
    }
  }
}

/** Safe to run twice, also at once. */
export async function runGradingJob(ctx: Context, worker: GradingWorker, id: string): Promise<'done' | 'retry'> {
  const submission = await claim(ctx, id, worker.id)
  if (!submission) return 'done'
  const { exercise, tries, failures } = submission

  const start = performance.now()
  const report = await grade(ctx, worker.grader, submission)
  const ms = Math.round(performance.now() - start)
  if (report.verdict === 'platform-error') {
    if (worker.stopping || (failures + 1 < TRIES && tries <= STARTS)) {
      await handBack(ctx, submission, worker.stopping)
      return 'retry'
    }
    ctx.log.error({ submission: id, exercise, tries }, 'gave a submission up')
  }
  await storeWhenPossible(ctx, worker, submission, report)
  ctx.log.debug({ submission: id, exercise, verdict: report.verdict, ms }, 'graded')
  return 'done'
}
