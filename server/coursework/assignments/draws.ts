// k of n: which of an assignment's questions a student has. Until they first see them the draw is computed, and from
// then on it is stored, and only ever grows. A team has one draw, of which each member has a row.
import { createHmac } from 'node:crypto'
import { ANSWERS_LANGUAGE } from '../../../grader/question'
import type { Assignment, AssignmentItem, Course } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { loadTerms } from './load-terms'
import { addPoints } from './rubric'
import { loadTeammates } from './team-terms'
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

/** A person, or their team. */
interface Drawer {
  seedId: string
  memberIds: string[]
}

async function loadDrawers(ctx: Context, assignment: Assignment, userIds: string[]): Promise<Drawer[]> {
  const teams = new Map((await loadTeammates(ctx, [assignment], userIds)).map((team) => [team.userId, team]))
  return userIds.map((userId) => teams.get(userId) ?? { seedId: userId, memberIds: [userId] })
}

async function loadStored(ctx: Context, assignmentId: string, userIds?: string[]): Promise<Map<string, string[]>> {
  const rows = await ctx.db.draw.findMany({ where: { assignmentId, userId: userIds && { in: userIds } } })
  return new Map(rows.map(({ userId, questions }) => [userId, questions]))
}

/** Every member reads the same row, so even one that was written while the team changed cannot set them apart. */
function storedFor({ memberIds }: Drawer, stored: Map<string, string[]>): string[] | undefined {
  return memberIds.map((userId) => stored.get(userId)).find(Boolean)
}

/** Keeps what the student has, and adds to it until `drawCount` of the pool are theirs. */
function fillUp(ctx: Context, assignment: Assignment, pool: Pooled[], seedId: string, kept: string[] = []): string[] {
  const lotOf = (question: string): string =>
    createHmac('sha256', ctx.seedSecret).update(`draw ${seedId} ${assignment.id} ${question}`).digest('hex')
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
  const drawers = await loadDrawers(ctx, assignment, userIds)
  const stored = await loadStored(ctx, assignment.id, drawers.length === 1 ? drawers[0].memberIds : undefined)
  return drawers.map((drawer) =>
    drawOf(assignment, pool, storedFor(drawer, stored) ?? fillUp(ctx, assignment, pool, drawer.seedId)),
  )
}

/** For a student who is about to see their questions. */
export async function fixDraw(ctx: Context, assignment: Assignment, userId: string): Promise<QuestionDraw | undefined> {
  if (assignment.drawCount === null) return undefined
  const pool = await loadPool(ctx, assignment.id)
  const [drawer] = await loadDrawers(ctx, assignment, [userId])
  const stored = storedFor(drawer, await loadStored(ctx, assignment.id, drawer.memberIds))
  if (stored) return drawOf(assignment, pool, stored)
  const questions = fillUp(ctx, assignment, pool, drawer.seedId)
  await ctx.db.draw.createMany({
    data: drawer.memberIds.map((memberId) => ({ assignmentId: assignment.id, userId: memberId, questions })),
    skipDuplicates: true,
  })
  return fixDraw(ctx, assignment, userId)
}

/** The student's questions take the first places that questions have in the list. The other items keep theirs. */
export function drawnItems(items: AssignmentItem[], { drawn }: QuestionDraw): AssignmentItem[] {
  const questions = drawn.flatMap((id) => items.find((item) => item.id === id) ?? [])
  return items.flatMap((item) => (item.kind === 'question' ? (questions.shift() ?? []) : item))
}

/** The questions that each student has a draft or an override for, or their work a submission. */
async function loadWorkedOn(ctx: Context, assignment: Assignment): Promise<Map<string, string[]>> {
  const rows = await ctx.db.$queryRaw<{ userId: string; questions: string[] }[]>`
    select work."userId", array_agg(item.exercise order by item.position) as questions
    from "AssignmentItem" item, lateral (
      select coalesce("ownerId", member."userId") as "userId" from "Work" w left join "TeamMember" member using ("teamId")
      where "itemId" = item.id and exists (select from "Submission" where "workId" = w.id)
      union select "userId" from "Draft" where "itemId" = item.id and language = ${ANSWERS_LANGUAGE}
      union select "userId" from "Override" where "itemId" = item.id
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
  const stored = await loadStored(ctx, assignmentId)
  const workedOn = await loadWorkedOn(ctx, assignment)
  const begun = await loadDrawers(ctx, assignment, [...new Set([...stored.keys(), ...workedOn.keys()])])
  const drawers = new Map(begun.flatMap((drawer) => drawer.memberIds.map((userId) => [userId, drawer])))
  const userIds = [...drawers.keys()]
  const terms = await loadTerms(ctx, course, assignment, userIds)

  const changed = userIds.flatMap((userId, index) => {
    const drawer = drawers.get(userId)!
    const before = storedFor(drawer, stored)
    const worked = drawer.memberIds.flatMap((memberId) => workedOn.get(memberId) ?? [])
    const kept = [...new Set([...(before ?? []), ...worked])]
    const isOver = before && phaseAt(terms[index], ctx.now()) === 'closed'
    const questions = isOver ? kept : fillUp(ctx, assignment, pool, drawer.seedId, kept)
    return questions.length === before?.length ? [] : { assignmentId, userId, questions }
  })
  await ctx.db.draw.deleteMany({ where: { assignmentId, userId: { in: changed.map(({ userId }) => userId) } } })
  await ctx.db.draw.createMany({ data: changed, skipDuplicates: true })
}
