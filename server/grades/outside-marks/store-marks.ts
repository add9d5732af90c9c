import type { AssignmentItem, Prisma } from '../../../prisma/generated/client'
import { inChunks } from '../../base/chunks'
import type { Context } from '../../base/context'
import { recordAudit, type AuditEvent } from '../../base/record-audit'
import type { FoundAssignment } from '../../coursework/assignments/find-assignment'
import { addPoints, rubricOf } from '../../coursework/assignments/rubric'
import { lockWork } from '../../coursework/work/lock-work'
import { workToMark } from '../review/marking-states'
import { flagUnread, flagWorksUnread } from '../review/unread'
import type { Target } from './targets'

export interface GivenMarks {
  /** A file's row, or a place in a request. */
  row: number
  userId: string
  marks: { target: Target; points: number }[]
}

export interface MarkChange {
  /** The target's. */
  key: string
  before: number | null
  after: number
}

/** What happened to one work. */
export interface WorkChange {
  exercise: string
  /** All whose work it is. */
  userIds: string[]
  marks: MarkChange[]
  /** How many criteria are left without a mark. */
  unmarked: number
  /** Those for whom an override hides the marks. */
  overridden: string[]
}

/** Two rows that give one work different marks. Neither is stored. */
export interface Conflict {
  row: number
  other: number
}

interface MarkedWork {
  id: string
  item: AssignmentItem
  userIds: string[]
  marks: { row: number; target: Target; points: number }[]
}

/** In a fixed order, so that two imports cannot wait for each other. */
async function lockWorks(ctx: Context, items: AssignmentItem[], given: GivenMarks[]): Promise<MarkedWork[]> {
  const works = new Map<string, MarkedWork>()
  const inOrder = given.toSorted((a, b) => a.userId.localeCompare(b.userId))
  for (const item of items) {
    const known = new Map<string, MarkedWork>()
    for (const { row, userId, marks } of inOrder) {
      const here = marks.filter(({ target }) => target.exercise === item.exercise)
      if (here.length === 0) continue
      if (!known.has(userId)) {
        const { id, memberIds = [userId] } = await lockWork(ctx, item, userId)
        works.set(id, { id, item, userIds: memberIds.toSorted(), marks: [] })
        for (const member of memberIds) known.set(member, works.get(id)!)
      }
      known.get(userId)!.marks.push(...here.map((mark) => ({ ...mark, row })))
    }
  }
  return [...works.values()]
}

/** Every row that gives a target a mark that is in dispute, so that a third row decides nothing. */
function conflictsOf(works: MarkedWork[]): Conflict[] {
  const others = new Map<number, number>()
  for (const { marks } of works) {
    for (const target of new Set(marks.map((mark) => mark.target))) {
      const rivals = marks.filter((mark) => mark.target === target)
      const [first] = rivals
      const dissent = rivals.find(({ points }) => points !== first.points)
      if (!dissent) continue
      for (const { row, points } of rivals) others.set(row, points === first.points ? dissent.row : first.row)
    }
  }
  return [...others].map(([row, other]) => ({ row, other })).sort((a, b) => a.row - b.row)
}

/** The given marks that differ from the stored ones, each once. */
function changesTo({ marks }: MarkedWork, stored: (target: Target) => number | undefined): MarkChange[] {
  const given = new Map(marks.map(({ target, points }) => [target, points]))
  return [...given]
    .map(([target, after]) => {
      const old = stored(target)
      return { key: target.key, before: old === undefined ? null : Math.min(old, target.points), after }
    })
    .filter(({ before, after }) => before !== after)
}

const onlyMarks = (work: MarkedWork, isTotal: boolean): MarkedWork => ({
  ...work,
  marks: work.marks.filter(({ target }) => (target.criterionId === null) === isTotal),
})

async function storeReviews(
  ctx: Context,
  found: FoundAssignment,
  item: AssignmentItem,
  works: MarkedWork[],
): Promise<Stored[]> {
  const { access, assignment } = found
  const reviews = await ctx.db.review.findMany({ where: { work: { itemId: item.id } }, omit: { remark: true } })
  const reviewOf = new Map(reviews.map((review) => [review.workId, review]))
  const overrides = await ctx.db.override.findMany({ where: { itemId: item.id }, select: { userId: true } })
  const overridden = new Set(overrides.map(({ userId }) => userId))
  const handedIn = await workToMark(
    ctx,
    { course: access.course, assignment, item },
    works.map(({ userIds }) => userIds[0]),
  )
  const rubric = rubricOf(item)
  const totalOf = (marks: Map<string, number>): number =>
    addPoints(rubric.map(({ id, points }) => Math.min(points, marks.get(id) ?? 0)))

  const stored: Stored[] = []
  const created: Prisma.ReviewCreateManyInput[] = []
  const changedIds: string[] = []
  for (const work of works) {
    const { id: workId, userIds } = work
    const review = reviewOf.get(workId)
    const old = new Map(Object.entries<number>(JSON.parse(review?.marksJson ?? '{}')))
    const marks = changesTo(work, ({ criterionId }) => old.get(criterionId!))
    if (marks.length === 0) continue
    const all = new Map([...old, ...work.marks.map(({ target, points }) => [target.criterionId!, points] as const)])
    const seenId = handedIn.get(userIds[0]) ?? null
    const data = {
      marksJson: JSON.stringify(Object.fromEntries(all)),
      imported: true,
      answerId: item.question ? seenId : null,
      seenId,
      reviewerId: access.actor.id,
      updatedAt: ctx.now(),
    }
    if (review) await ctx.db.review.update({ where: { workId }, data: { ...data, revision: review.revision + 1 } })
    else created.push({ workId, ...data })
    changedIds.push(workId)
    stored.push({
      exercise: item.exercise,
      userIds,
      marks,
      unmarked: rubric.filter(({ id }) => !all.has(id)).length,
      overridden: userIds.filter((userId) => overridden.has(userId)),
      points: [review ? totalOf(old) : null, totalOf(all)],
    })
  }
  await inChunks(created, (data) => ctx.db.review.createMany({ data }))
  await flagWorksUnread(ctx, changedIds)
  return stored
}

/** A team has one mark, so each of its members gets the override. */
async function storeTotals(ctx: Context, item: AssignmentItem, works: MarkedWork[], reason: string): Promise<Stored[]> {
  const { id: itemId, exercise } = item
  const overrides = await ctx.db.override.findMany({ where: { itemId } })
  const old = new Map(overrides.map(({ userId, points }) => [userId, points]))
  const stored: Stored[] = []
  for (const work of works) {
    for (const userId of work.userIds) {
      const marks = changesTo(work, () => old.get(userId))
      if (marks.length === 0) continue
      const [{ before, after: points }] = marks
      const key = { itemId, userId }
      await ctx.db.override.upsert({
        where: { itemId_userId: key },
        create: { ...key, points, reason },
        update: { points, reason },
      })
      stored.push({ exercise, userIds: [userId], marks, unmarked: 0, overridden: [], points: [before, points] })
    }
  }
  await flagUnread(
    ctx,
    stored.map(({ userIds }) => ({ itemId, userId: userIds[0] })),
  )
  return stored
}

type Stored = WorkChange & { points: [before: number | null, after: number] }

/**
 * Sets the given marks and leaves the others as they are. Call it in a transaction, having checked that the actor may
 * mark these students. `reason` is what students read beside an item's total.
 */
export async function storeMarks(
  ctx: Context,
  found: FoundAssignment,
  given: GivenMarks[],
  reason: string,
): Promise<{ changes: WorkChange[]; conflicts: Conflict[] }> {
  const { access, assignment } = found
  const locked = await lockWorks(ctx, assignment.items, given)
  const conflicts = conflictsOf(locked)
  const disputed = new Set(conflicts.map(({ row }) => row))
  const works = locked.map((work) => ({ ...work, marks: work.marks.filter(({ row }) => !disputed.has(row)) }))

  const changes: Stored[] = []
  for (const item of assignment.items) {
    const worksWith = (isTotal: boolean): MarkedWork[] =>
      works
        .filter((work) => work.item === item)
        .map((work) => onlyMarks(work, isTotal))
        .filter(({ marks }) => marks.length > 0)
    const [byCriterion, byTotal] = [worksWith(false), worksWith(true)]
    if (byCriterion.length > 0) changes.push(...(await storeReviews(ctx, found, item, byCriterion)))
    if (byTotal.length > 0) changes.push(...(await storeTotals(ctx, item, byTotal, reason)))
  }
  const events = changes.flatMap(({ exercise, userIds, points }) =>
    userIds.map((subjectId): AuditEvent => ({
      action: 'marks.imported',
      courseId: access.course.id,
      actorId: access.actor.id,
      subjectId,
      details: { assignment: assignment.slug, exercise, points },
    })),
  )
  await inChunks(events, (chunk) => recordAudit(ctx, ...chunk))
  return { changes, conflicts }
}
