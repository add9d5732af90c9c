import type { Course, LtiScore } from '../../../prisma/generated/client'
import type { AssignmentWithItems } from '../../coursework/assignments/find-assignment'
import { hasOpened, isHeld } from '../../coursework/assignments/terms'
import type { Context } from '../../base/context'
import { loadScores } from '../../grades/scores/load-scores'
import { awaitsMarks, lacksMarks, showScore, type AssignmentScore } from '../../grades/scores/score'
import { hasPointsToPost } from '../../grades/scores/platform-points'

/** A score as the platform takes it, less the student and the time. */
export interface SentScore {
  scoreGiven?: number
  scoreMaximum?: number
  activityProgress: 'Initialized' | 'Completed'
  gradingProgress: 'NotReady' | 'PendingManual' | 'FullyGraded'
  /** Or the platform would call work late that was only marked late. */
  submission?: { submittedAt: string }
}

export interface Student {
  userId: string
  name: string
  /** Null for a student whom the platform has not brought. */
  subject: string | null
}

export type Comparison = Student & { last?: LtiScore } & (
    | { state: 'nothing' | 'held' | 'unconnected' | 'arrived' }
    | { state: 'waiting' | 'failed'; subject: string; score: SentScore }
  )

const CLEARED: SentScore = { activityProgress: 'Initialized', gradingProgress: 'NotReady' }

/** Null where the platform should show no score. */
function toSend(score: AssignmentScore, now: Date): SentScore | null {
  const { items, terms } = score
  const { points, maxPoints } = showScore(score)
  if (terms.excused || maxPoints === 0 || !hasOpened(terms, now)) return null
  const unmarked = items.some(awaitsMarks)
  const hasPoints = hasPointsToPost(score, now)
  if (!hasPoints && !unmarked) return null
  const received = items.flatMap((item) => (item.counted ?? item.answer)?.receivedAt.getTime() ?? [])
  return {
    // An answer that waits for its marks has no points yet, not zero.
    ...(hasPoints && { scoreGiven: points, scoreMaximum: maxPoints }),
    activityProgress: 'Completed',
    gradingProgress: unmarked || items.some(lacksMarks) ? 'PendingManual' : 'FullyGraded',
    ...(received.length > 0 && { submission: { submittedAt: new Date(Math.max(...received)).toISOString() } }),
  }
}

export function loadStudents(ctx: Context, courseId: string): Promise<Student[]> {
  return ctx.db.$queryRaw<Student[]>`
    select e."userId", coalesce(e."listedName", u.name) as name, (
      select min(m.subject) from "Identity" i join "LtiMember" m using (issuer, subject)
      where i."userId" = e."userId" and m."courseId" = e."courseId" and m.role = 'student'
    ) as subject
    from "Enrolment" e join "User" u on u.id = e."userId"
    where e."courseId" = ${courseId}::uuid and e.role = 'student' and e."droppedAt" is null order by name`
}

/** Each student's true score against the last that was sent. The worker and the instructor's page both read this. */
export async function compareScores(
  ctx: Context,
  course: Course,
  assignment: AssignmentWithItems,
  students: Student[],
): Promise<Comparison[]> {
  const now = ctx.now()
  const ids = students.map(({ userId }) => userId)
  const scores = await loadScores(ctx, course, assignment, ids)
  const rows = await ctx.db.ltiScore.findMany({ where: { assignmentId: assignment.id } })
  const sent = new Map(rows.map((row) => [row.subject, row]))
  return students.map((student, index): Comparison => {
    const { subject } = student
    const last = subject === null ? undefined : sent.get(subject)
    const score = toSend(scores[index], now) ?? (last ? CLEARED : null)
    if (!score) return { ...student, state: 'nothing' }
    if (score !== CLEARED && isHeld(scores[index].terms, now)) return { ...student, state: 'held' }
    if (subject === null) return { ...student, state: 'unconnected' }
    const same = last?.scoreJson === JSON.stringify(score)
    if (same && last.arrivedAt) return { ...student, last, state: score === CLEARED ? 'nothing' : 'arrived' }
    return { ...student, subject, last, score, state: same && last.problem ? 'failed' : 'waiting' }
  })
}
