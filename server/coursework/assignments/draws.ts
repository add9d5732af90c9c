// k of n: which of an assignment's questions a student has. Until they first see them the draw is computed, and from
// then on it is stored, and only ever grows.
import { createHmac } from 'node:crypto'
import { ANSWERS_LANGUAGE } from '../../../grader/question'
import type { Assignment, AssignmentItem, Course } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { loadTerms } from './load-terms'
import { addPoints } from './rubric'
import { phaseAt } from './terms'

export interface QuestionDraw {
  /** The ids of the student's items, in their order. */
  drawn: string[]
  /** The ids of the other questions. */
  undrawn: string[]
  /** What a student's questions are worth together. It is the same for everybody, however many they have. */
  worth: number
}

type Pooled = Pick<AssignmentItem, 'id' | 'exercise' | 'points'>

/** Read anew, since a caller may hold only some of the assignment's items. */
function loadPool({ db }: Context, assignmentId: string): Promise<Pooled[]> {
  return db.assignmentItem.findMany({
    where: { assignmentId, kind: 'question', withdrawnAt: null },
    select: { id: true, exercise: true, points: true },
    orderBy: { position: 'asc' },
  })
}

/** Keeps what the student has, and adds to it until `drawCount` of the pool are theirs. */
function fillUp(ctx: Context, assignment: Assignment, pool: Pooled[], userId: string, kept: string[] = []): string[] {
  const lotOf = (question: string): string =>
    createHmac('sha256', ctx.seedSecret).update(`draw ${userId} ${assignment.id} ${question}`).digest('hex')
  const others = pool.filter(({ exercise }) => !kept.includes(exercise))
  const lots = others.map(({ exercise }) => ({ exercise, lot: lotOf(exercise) }))
  const missing = Math.max(0, assignment.drawCount! - (pool.length - others.length))
  const added = lots.sort((a, b) => (a.lot < b.lot ? -1 : 1)).slice(0, missing)
  return [...kept, ...added.map(({ exercise }) => exercise)]
}

function drawOf({ drawCount }: Assignment, pool: Pooled[], questions: string[]): QuestionDraw {
  return {
    drawn: questions.flatMap((question) => pool.find(({ exercise }) => exercise === question)?.id ?? []),
    undrawn: pool.filter(({ exercise }) => !questions.includes(exercise)).map(({ id }) => id),
    worth: addPoints(pool.slice(0, drawCount!).map(({ points }) => points)),
  }
}

/** In the users' order. Undefined where everybody has every question. Stores nothing. */
export async function loadDraws(
  ctx: Context,
  assignment: Assignment,
  userIds: string[],
): Promise<QuestionDraw[] | undefined> {
  if (assignment.drawCount === null) return undefined
  const pool = await loadPool(ctx, assignment.id)
  const rows = await ctx.db.draw.findMany({
    where: { assignmentId: assignment.id, userId: userIds.length === 1 ? userIds[0] : undefined },
  })
  const stored = new Map(rows.map(({ userId, questions }) => [userId, questions]))
  return userIds.map((id) => drawOf(assignment, pool, stored.get(id) ?? fillUp(ctx, assignment, pool, id)))
}

/** For a student who is about to see their questions. */
export async function fixDraw(ctx: Context, assignment: Assignment, userId: string): Promise<QuestionDraw | undefined> {
  if (assignment.drawCount === null) return undefined
  const pool = await loadPool(ctx, assignment.id)
  const key = { assignmentId: assignment.id, userId }
  const stored = await ctx.db.draw.findUnique({ where: { assignmentId_userId: key } })
  if (stored) return drawOf(assignment, pool, stored.questions)
  await ctx.db.draw.createMany({
    data: { ...key, questions: fillUp(ctx, assignment, pool, userId) },
    skipDuplicates: true,
  })
  return fixDraw(ctx, assignment, userId)
}

/** The student's questions take the first places that questions have in the list. The other items keep theirs. */
export function drawnItems(items: AssignmentItem[], { drawn }: QuestionDraw): AssignmentItem[] {
  const questions = drawn.flatMap((id) => items.find((item) => item.id === id) ?? [])
  return items.flatMap((item) => (item.kind === 'question' ? (questions.shift() ?? []) : item))
}

/** The questions that each student has a submission or a draft for. */
async function loadWorkedOn(ctx: Context, assignment: Assignment): Promise<Map<string, string[]>> {
  const rows = await ctx.db.$queryRaw<{ userId: string; questions: string[] }[]>`
    select work."userId", array_agg(item.exercise order by item.position) as questions
    from "AssignmentItem" item, lateral (
      select "userId" from "Submission" where "itemId" = item.id
      union select "userId" from "Draft" where "itemId" = item.id and language = ${ANSWERS_LANGUAGE}
    ) work
    join "Enrolment" e on e."userId" = work."userId" and e."courseId" = ${assignment.courseId}::uuid
    where item."assignmentId" = ${assignment.id}::uuid and item.kind = 'question' and e.role = 'student'
    group by work."userId"`
  return new Map(rows.map(({ userId, questions }) => [userId, questions]))
}

/**
 * After an edit. Nobody loses a question that they have seen drawn or worked on. Whoever can still answer gets more
 * where they now have too few. For the others a new question would only be a zero.
 */
export async function extendDraws(ctx: Context, course: Course, assignment: Assignment): Promise<void> {
  if (assignment.drawCount === null) return
  const assignmentId = assignment.id
  const pool = await loadPool(ctx, assignmentId)
  const rows = await ctx.db.draw.findMany({ where: { assignmentId } })
  const stored = new Map(rows.map(({ userId, questions }) => [userId, questions]))
  const workedOn = await loadWorkedOn(ctx, assignment)
  const userIds = [...new Set([...stored.keys(), ...workedOn.keys()])]
  const terms = await loadTerms(ctx, course, assignment, userIds)

  const changed = userIds.flatMap((userId, index) => {
    const before = stored.get(userId)
    const kept = [...new Set([...(before ?? []), ...(workedOn.get(userId) ?? [])])]
    const isOver = before && phaseAt(terms[index], ctx.now()) === 'closed'
    const questions = isOver ? kept : fillUp(ctx, assignment, pool, userId, kept)
    return questions.length === before?.length ? [] : { assignmentId, userId, questions }
  })
  await ctx.db.draw.deleteMany({ where: { assignmentId, userId: { in: changed.map(({ userId }) => userId) } } })
  await ctx.db.draw.createMany({ data: changed, skipDuplicates: true })
}
