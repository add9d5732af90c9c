import { inChunks } from '../../base/chunks'
import type { Context } from '../../base/context'
import { recordAudit, type AuditDetails, type AuditEvent } from '../../base/record-audit'
import { byName } from '../../base/text'
import { waitsForLastClock } from '../../coursework/assignments/load-terms'
import { WITH_CONTENT } from '../../people/accounts/confinement'
import { lockCourse } from '../../people/courses/lock-course'
import type { Attempt, Score, ScoreInputs } from '../scores/score'
import { groupAlike } from './alike'
import { compareSnapshots, type StudentEffect } from './compare'
import { takeSnapshot, type Snapshot } from './snapshot'
import { worksOfAny } from '../../people/whose-work'

/** Whom a change can touch. `userIds` and `assignment` only save time: leave them out when in doubt. */
export interface ChangeScope {
  /** Null for the operator's commands. */
  actorId: string | null
  courseIds: string[]
  userIds?: string[]
  /** The slug of the only assignment that can change. */
  assignment?: string
  /** For a merge: the id of an account that goes, and that of the one that takes its place. */
  becomes?: Record<string, string>
}

/**
 * Students hand in, and workers grade, while the change runs. Each submission is scored as it was first seen, and one
 * that came later is left out, or its points would pass for the change's doing.
 */
async function freezeSubmissions(ctx: Context): Promise<(work: ScoreInputs) => ScoreInputs> {
  const last = (await ctx.db.submission.aggregate({ _max: { sequence: true } }))._max.sequence ?? 0
  const isOld = ({ sequence = 0 }: { sequence?: number }): boolean => sequence <= last
  const ungraded = new Set<string>()
  function asFirstSeen(attempt: Attempt): Attempt {
    if (attempt.verdict === null) ungraded.add(attempt.id)
    return ungraded.has(attempt.id) ? { ...attempt, verdict: null, points: null, maxPoints: null } : attempt
  }
  return (work) => ({
    ...work,
    attempts: work.attempts.filter(isOld).map(asFirstSeen),
    answers: work.answers.filter(isOld),
  })
}

async function begunAssignments(ctx: Context, courseId: string): Promise<string[]> {
  const student = { enrolments: { some: { courseId, role: 'student' as const } } }
  const worked = [{ works: { some: { AND: [worksOfAny(student), WITH_CONTENT] } } }, { overrides: { some: {} } }]
  const where = { courseId, items: { some: { OR: worked } } }
  return (await ctx.db.assignment.findMany({ where, select: { id: true } })).map(({ id }) => id)
}

/** While an exam's feedback waits for the last clock, one student's terms decide what the whole class sees. */
async function sharesClocks(ctx: Context, courseIds: string[]): Promise<boolean> {
  return (await ctx.db.assignment.findMany({ where: { courseId: { in: courseIds } } })).some(waitsForLastClock)
}

/** One member's terms are their team's. */
async function withTeammates(ctx: Context, userIds: string[]): Promise<string[]> {
  const mates = await ctx.db.$queryRaw<{ userId: string }[]>`
    select mate."userId" from "TeamMember" own join "TeamMember" mate using ("teamId")
    where own."userId" = any(${userIds}::uuid[])`
  return [...userIds, ...mates.map(({ userId }) => userId)]
}

/** The greatest loss first. Those who only go from one nought to another come last, or they would bury the rest. */
function inOrder(effects: StudentEffect[]): StudentEffect[] {
  const gain = ({ total }: StudentEffect): number => (total?.after?.percent ?? 0) - (total?.before?.percent ?? 0)
  const hasStake = ({ assignments, total }: StudentEffect): boolean =>
    (total?.before?.points ?? 0) !== (total?.after?.points ?? 0) ||
    assignments.some(({ before, after, hidden }) => hidden.length > 0 || Boolean(before?.points || after?.points))
  return effects.sort(
    (a, b) => Number(hasStake(b)) - Number(hasStake(a)) || gain(a) - gain(b) || byName(a.student.name, b.student.name),
  )
}

/** Makes the change, and finds what it did to the students. Call it in a transaction. */
export async function observeChange<Result>(
  ctx: Context,
  { courseIds, userIds, assignment, becomes = {} }: ChangeScope,
  change: () => Promise<Result>,
): Promise<{ result: Result; effects: StudentEffect[] }> {
  const courses = [...new Set(courseIds)].sort()
  for (const courseId of courses) await lockCourse(ctx, courseId)
  const watched = userIds && !(await sharesClocks(ctx, courses)) ? await withTeammates(ctx, userIds) : undefined
  const options = { now: ctx.now(), userIds: watched, revise: await freezeSubmissions(ctx) }
  const earlier: { before: Snapshot; begun: string[] }[] = []
  for (const courseId of courses) {
    earlier.push({ before: await takeSnapshot(ctx, courseId, options), begun: await begunAssignments(ctx, courseId) })
  }

  const result = await change()

  const effects: StudentEffect[] = []
  for (const { before, begun } of earlier) {
    const others = [...before.columns].filter(([, column]) => assignment && column.assignment.slug !== assignment)
    const after = await takeSnapshot(ctx, before.course.id, { ...options, unchanged: new Map(others) })
    const begunNow = await begunAssignments(ctx, before.course.id)
    effects.push(...compareSnapshots({ before, after, becomes, begun: new Set([...begun, ...begunNow]) }))
  }
  return { result, effects: inOrder(effects) }
}

type Audited = (Score & { standing?: string; grade?: string }) | null

function scoreDetails(before: Audited, after: Audited): AuditDetails {
  const details: AuditDetails = { points: [before?.points ?? null, after?.points ?? null] }
  if (before?.maxPoints !== after?.maxPoints) details.maxPoints = [before?.maxPoints ?? null, after?.maxPoints ?? null]
  if (before?.standing !== after?.standing) details.standing = [before?.standing ?? null, after?.standing ?? null]
  if (before?.grade !== after?.grade) details.grade = [before?.grade ?? null, after?.grade ?? null]
  return details
}

/** One entry for each score that moved, for each assignment whose work went out of sight, and for each total or group of like totals. */
export async function auditEffects(ctx: Context, actorId: string | null, effects: StudentEffect[]): Promise<void> {
  if (effects.length === 0) return
  const remaining = await ctx.db.$queryRaw<{ id: string }[]>`
    select id from "User" where id = any(${effects.map(({ student }) => student.id)}::uuid[])`
  const exists = new Set(remaining.map(({ id }) => id))
  const { alike, others } = groupAlike(effects)
  const events = alike.map(({ courseId, students, before, after }): AuditEvent => {
    return { courseId, actorId, action: 'total.moved', details: { students, maxPoints: [before, after] } }
  })
  for (const { course, student, assignments, total } of others) {
    // The scores of someone who has been erased must not live on in the log.
    if (!exists.has(student.id)) continue
    const event = { courseId: course.id, actorId, subjectId: student.id }
    for (const { slug: assignment, moved, before, after, hidden } of assignments) {
      if (moved)
        events.push({ ...event, action: 'score.moved', details: { assignment, ...scoreDetails(before, after) } })
      if (hidden.length > 0) {
        events.push({ ...event, action: 'work.hidden', details: { assignment, hidden: hidden.join(', ') } })
      }
    }
    if (total) events.push({ ...event, action: 'total.moved', details: scoreDetails(total.before, total.after) })
  }
  await inChunks(events, (chunk) => recordAudit(ctx, ...chunk))
}
