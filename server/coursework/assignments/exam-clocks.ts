// What staff do about the clocks of a timed exam.
import { z } from 'zod'
import type { Context } from '../../base/context'
import { invalidField } from '../../base/errors'
import { parseInput } from '../../base/input'
import { recordAudit } from '../../base/record-audit'
import { MINUTE } from '../../base/time'
import { requireUnarchived, type Actor } from '../../people/access'
import { findStudent } from '../../people/courses/find-student'
import { assignmentRef, findAssignment, type AssignmentRef, type FoundAssignment } from './find-assignment'
import { loadLongerClocks, loadTerms, waitsForLastClock } from './load-terms'
import { latest } from './team-terms'

export interface Clock {
  userId: string
  endsAt: Date
  ranOut: boolean
  reopened: boolean
}

/** Of everyone who has started the exam. */
export async function listClocks(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<Clock[]> {
  const { access, assignment } = await findAssignment(ctx, actor, ref, 'instructor')
  if (!assignment.timeLimitMinutes) return []
  const starts = await ctx.db.examStart.findMany({ where: { assignmentId: assignment.id } })
  const terms = await loadTerms(
    ctx,
    access.course,
    assignment,
    starts.map(({ userId }) => userId),
  )
  return starts.flatMap(({ userId, reopenedUntil }, index) => {
    const endsAt = terms[index].exam?.endsAt
    return endsAt ? { userId, endsAt, ranOut: endsAt < ctx.now(), reopened: reopenedUntil !== null } : []
  })
}

const reopening = assignmentRef.extend({ userId: z.string(), minutes: z.int().min(1).max(100_000) })

/** Lets a student go on for some minutes from now. Their due time and their close move along if need be. */
export function reopenExam(ctx: Context, actor: Actor, input: z.input<typeof reopening>): Promise<void> {
  return ctx.transaction(async () => {
    const { access, assignment } = await findAssignment(ctx, actor, input, 'instructor')
    requireUnarchived(access.course)
    const { minutes, ...given } = parseInput(reopening, input)
    const { id: userId } = await findStudent(ctx, access, given.userId)
    const [{ exam }] = await loadTerms(ctx, access.course, assignment, [userId])
    if (!exam) throw invalidField('minutes', 'notTimed')
    if (!exam.endsAt) throw invalidField('userId', 'examNotStarted')
    const reopenedUntil = new Date(ctx.now().getTime() + minutes * MINUTE)
    if (reopenedUntil < exam.endsAt) throw invalidField('minutes', 'clockRunsLonger')

    await ctx.db.examStart.updateMany({
      where: { assignmentId: assignment.id, userId },
      data: { reopenedUntil, collectedAt: null },
    })
    await recordAudit(ctx, {
      action: 'exam.reopened',
      courseId: access.course.id,
      actorId: actor.id,
      subjectId: userId,
      details: { assignment: assignment.slug, endsAt: [exam.endsAt.toISOString(), reopenedUntil.toISOString()] },
    })
  })
}

/** An exam has closed, and its feedback waits for some students who have longer. */
export interface FeedbackWait {
  students: number
  until: Date
}

async function feedbackWait(ctx: Context, { access, assignment }: FoundAssignment): Promise<FeedbackWait | null> {
  const now = ctx.now()
  if (!waitsForLastClock(assignment) || !assignment.closesAt || now <= assignment.closesAt) return null
  const running = (await loadLongerClocks(ctx, access.course, assignment)).filter((end) => end >= now)
  const until = latest(running)
  return until && { students: running.length, until }
}

export async function getFeedbackWait(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<FeedbackWait | null> {
  return feedbackWait(ctx, await findAssignment(ctx, actor, ref, 'assistant'))
}

/** Ends that wait, if there is one. Those who have longer still see nothing before their own close. */
export function releaseFeedback(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<void> {
  return ctx.transaction(async () => {
    const found = await findAssignment(ctx, actor, ref, 'instructor')
    const { access, assignment } = found
    requireUnarchived(access.course)
    if (!(await feedbackWait(ctx, found))) return
    await ctx.db.assignment.update({ where: { id: assignment.id }, data: { feedbackReleasedAt: ctx.now() } })
    const details = { assignment: assignment.slug }
    await recordAudit(ctx, { action: 'exam.released', courseId: access.course.id, actorId: actor.id, details })
  })
}
