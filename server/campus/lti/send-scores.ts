import type { Course, LtiCourse, LtiPlatform } from '../../../prisma/generated/client'
import { withItems, type AssignmentWithItems } from '../../coursework/assignments/find-assignment'
import { termsOf } from '../../coursework/assignments/terms'
import type { Context } from '../../base/context'
import { maxPointsOf } from '../../grades/scores/load-scores'
import { findOrMakeColumn, isGone } from './columns'
import { compareScores, loadStudents, type Comparison, type SentScore } from './compare-scores'
import { scopes } from './names'
import { PlatformError } from './request'
import { pauseAfter } from './schedule'
import { openServices } from './services'

const SCORE = 'application/vnd.ims.lis.v1.score+json'
/** After this long the job makes way for gradings, and another goes on. */
const TURN = 10_000
/** After this many failures in a row that are no refusal of one score, the rest of a column waits for a later turn. */
const PATIENCE = 3

export type Link = LtiCourse & { course: Course; platform: LtiPlatform }
type Due = Extract<Comparison, { score: object }>

function scoresUrl(column: string): string {
  const url = new URL(column)
  url.pathname = `${url.pathname.replace(/\/$/, '')}/scores`
  return url.href
}

/** Moodle compares whole seconds, and the clocks of two workers may disagree. */
function stampFor({ last }: Due, readAt: Date): Date {
  return new Date(Math.max(readAt.getTime(), last ? (Math.floor(last.stampedAt.getTime() / 1000) + 1) * 1000 : 0))
}

const retryTime = ({ state, last }: Due): number =>
  state === 'failed' ? last!.stampedAt.getTime() + pauseAfter(last!.failures) : 0

/** Other failures may concern one column alone: Moodle answers 500 for a locked one. */
const isOutage = ({ status }: PlatformError): boolean => status === null || [429, 502, 503, 504].includes(status)

/** Canvas counts every score as another submission, unless this says that it is none. */
function canvasExtension({ score, last }: Due): object {
  const sent: SentScore | undefined = last && JSON.parse(last.scoreJson)
  const submittedAt = score.submission?.submittedAt
  const isNew = submittedAt !== undefined && submittedAt !== sent?.submission?.submittedAt
  return { 'https://canvas.instructure.com/lti/submission': { new_submission: isNew } }
}

const refusesOneScore = ({ status }: PlatformError): boolean => [400, 404, 409, 410, 422].includes(status ?? 0)

/**
 * Sends what differs, for one assignment or for all. The caller holds the course's lease. Returns the times at which
 * there will be more to do, and throws a `PlatformError` when the platform is out of reach.
 */
export async function sendScores(ctx: Context, link: Link, assignmentId?: string): Promise<number[]> {
  const { course, courseId } = link
  if (!link.scopes.includes(scopes.scores)) return []
  const reading = [scopes.columns, scopes.readColumns].find((scope) => link.scopes.includes(scope))
  const services = openServices(ctx, link.platform, reading ? [scopes.scores, reading] : [scopes.scores])
  const again: number[] = []
  let turnEnds = Infinity

  async function send(assignmentId: string, column: string, due: Due, readAt: Date): Promise<PlatformError | null> {
    const { subject, score } = due
    const key = { assignmentId, subject }
    const failures = due.state === 'failed' ? due.last!.failures : 0
    const stampedAt = stampFor(due, readAt)
    // First, because a score may arrive although its answer does not.
    const update = { scoreJson: JSON.stringify(score), stampedAt, arrivedAt: null, problem: null, failures }
    await ctx.db.ltiScore.upsert({
      where: { assignmentId_subject: key },
      create: { ...key, courseId, ...update },
      update,
    })
    try {
      const body = { ...score, ...canvasExtension(due), userId: subject, timestamp: stampedAt.toISOString() }
      await services.post(scoresUrl(column), SCORE, body)
      await ctx.db.ltiScore.updateMany({ where: key, data: { arrivedAt: ctx.now(), failures: 0 } })
      return null
    } catch (error) {
      if (!(error instanceof PlatformError)) throw error
      await ctx.db.ltiScore.updateMany({ where: key, data: { failures: failures + 1, problem: error.message } })
      again.push(stampedAt.getTime() + pauseAfter(failures + 1))
      return error
    }
  }

  async function sendColumn(assignment: AssignmentWithItems, differing: Due[], readAt: Date): Promise<void> {
    const maxPoints = maxPointsOf(assignment, termsOf(course, assignment))
    const column = await findOrMakeColumn(ctx, services, link, assignment, maxPoints)
    if (!column) return
    turnEnds = Math.min(turnEnds, performance.now() + TURN)
    let failedInARow = 0
    // Scores that have failed go last, so that they cannot keep the others out.
    for (const due of differing.sort((a, b) => retryTime(a) - retryTime(b))) {
      if (performance.now() > turnEnds) return
      const error = await send(assignment.id, column, due, readAt)
      failedInARow = error && !refusesOneScore(error) ? failedInARow + 1 : 0
      if (error && failedInARow === PATIENCE) {
        if (isOutage(error)) throw error
        return
      }
      if (reading && [404, 410].includes(error?.status ?? 0) && (await isGone(services, column))) {
        return void (await ctx.db.ltiColumn.deleteMany({ where: { assignmentId: assignment.id } }))
      }
    }
  }

  const unmadeColumns: PlatformError[] = []
  function goOnUnlessOutage(error: unknown): void {
    if (!(error instanceof PlatformError) || isOutage(error)) throw error
    unmadeColumns.push(error)
  }

  const students = await loadStudents(ctx, courseId)
  const where = { courseId, id: assignmentId, published: true }
  for (const assignment of await ctx.db.assignment.findMany({ where, include: withItems, orderBy: { id: 'desc' } })) {
    const readAt = ctx.now()
    if (assignment.closesAt && assignment.closesAt >= readAt) again.push(assignment.closesAt.getTime() + 1)
    const differing = (await compareScores(ctx, course, assignment, students)).filter((row) => 'score' in row)
    const due = differing.filter((row) => retryTime(row) <= readAt.getTime())
    again.push(...differing.map(retryTime).filter((time) => time > readAt.getTime()))
    if (due.length > 0) await sendColumn(assignment, due, readAt).catch(goOnUnlessOutage)
    if (performance.now() > turnEnds) return [ctx.now().getTime()]
  }
  if (unmadeColumns.length > 0) throw unmadeColumns[0]
  return again
}
