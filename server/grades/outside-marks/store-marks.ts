import type { AssignmentItem, Review } from '../../../prisma/generated/client'
import { inChunks } from '../../base/chunks'
import type { Context } from '../../base/context'
import { recordAudit, type AuditEvent } from '../../base/record-audit'
import type { FoundAssignment } from '../../coursework/assignments/find-assignment'
import { addPoints, rubricOf } from '../../coursework/assignments/rubric'
import { lockWorks } from '../../coursework/work/lock-work'
import { submissionToMark } from '../review/marking-states'
import { flagUnread, flagWorksUnread } from '../review/unread'
import { loadScores } from '../scores/load-scores'
import type { AssignmentScore } from '../scores/score'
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
  /** Whether the work was late, and its marks now escape the penalty. */
  liftsPenalty: boolean
}

/** With the rubric's totals, for the audit log. */
type Stored = WorkChange & { points: [before: number | null, after: number] }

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

async function lockMarkedWorks(ctx: Context, item: AssignmentItem, given: GivenMarks[]): Promise<MarkedWork[]> {
  const marks = given.flatMap(({ row, userId, marks }) =>
    marks.filter(({ target }) => target.exercise === item.exercise).map((mark) => ({ ...mark, row, userId })),
  )
  if (marks.length === 0) return []
  const locked = await lockWorks(ctx, item, [...new Set(marks.map(({ userId }) => userId))])
  const works = locked.map((work): MarkedWork => ({ ...work, item, marks: [] }))
  const workOf = new Map(works.flatMap((work) => work.userIds.map((userId) => [userId, work])))
  for (const mark of marks) workOf.get(mark.userId)!.marks.push(mark)
  return works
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

type ImportedReview = Pick<Review, 'workId' | 'marksJson' | 'answerId' | 'seenId'>

/** In one statement, since the embedded database serves nobody else meanwhile. A remark stays as it is. */
async function writeReviews(ctx: Context, reviewerId: string, reviews: ImportedReview[]): Promise<void> {
  await ctx.db.$executeRaw`
    insert into "Review" ("workId", "marksJson", "answerId", "seenId", imported, "reviewerId", "updatedAt")
    select *, true, ${reviewerId}::uuid, ${ctx.now()}::timestamptz
    from json_to_recordset(${JSON.stringify(reviews)}::json) as given("workId" uuid, "marksJson" text, "answerId" uuid, "seenId" uuid)
    on conflict ("workId") do update set "marksJson" = excluded."marksJson", "answerId" = excluded."answerId",
      "seenId" = excluded."seenId", imported = true, "reviewerId" = excluded."reviewerId",
      "updatedAt" = excluded."updatedAt", revision = "Review".revision + 1`
}

/** Whether the marks have a late penalty now, or would have one if they were given on the page. */
function isPenalized(item: AssignmentItem, { terms, items: [score] }: AssignmentScore): boolean {
  if (score.manual?.marks) return score.manual.penaltyPercent > 0
  const work = submissionToMark(item, score) ?? score.counted
  return work !== null && terms.latePenaltyPercent > 0 && terms.daysLate(work.receivedAt) > 0
}

async function storeReviews(
  ctx: Context,
  { access, assignment }: FoundAssignment,
  item: AssignmentItem,
  works: MarkedWork[],
): Promise<Stored[]> {
  const reviews = await ctx.db.review.findMany({ where: { work: { itemId: item.id } }, omit: { remark: true } })
  const reviewOf = new Map(reviews.map((review) => [review.workId, review]))
  const overrides = await ctx.db.override.findMany({ where: { itemId: item.id }, select: { userId: true } })
  const overridden = new Set(overrides.map(({ userId }) => userId))
  const firstMembers = works.map(({ userIds }) => userIds[0])
  const scores = await loadScores(ctx, access.course, { ...assignment, items: [item] }, firstMembers)
  const rubric = rubricOf(item)
  const totalOf = (marks: Map<string, number>): number =>
    addPoints(rubric.map(({ id, points }) => Math.min(points, marks.get(id) ?? 0)))

  const stored: Stored[] = []
  const written: ImportedReview[] = []
  for (const [index, work] of works.entries()) {
    const { id: workId, userIds } = work
    const review = reviewOf.get(workId)
    const old = new Map(Object.entries<number>(JSON.parse(review?.marksJson ?? '{}')))
    const marks = changesTo(work, ({ criterionId }) => old.get(criterionId!))
    if (marks.length === 0) continue
    const given = new Map(work.marks.map(({ target, points }) => [target.criterionId!, points]))
    const all = new Map([...old, ...given])
    // Marks that stay were given for an earlier version, so newer work must still come up for marking.
    const keepsMarks = rubric.some(({ id }) => old.has(id) && !given.has(id))
    const newestId = submissionToMark(item, scores[index].items[0])?.id ?? null
    const { answerId, seenId } = keepsMarks ? review! : { answerId: item.question ? newestId : null, seenId: newestId }
    written.push({ workId, marksJson: JSON.stringify(Object.fromEntries(all)), answerId, seenId })
    stored.push({
      exercise: item.exercise,
      userIds,
      marks,
      unmarked: rubric.filter(({ id }) => !all.has(id)).length,
      overridden: userIds.filter((userId) => overridden.has(userId)),
      liftsPenalty: isPenalized(item, scores[index]),
      points: [review ? totalOf(old) : null, totalOf(all)],
    })
  }
  await writeReviews(ctx, access.actor.id, written)
  await flagWorksUnread(
    ctx,
    written.map(({ workId }) => workId),
  )
  return stored
}

/** A team has one mark, so each of its members gets the override. */
async function storeTotals(ctx: Context, item: AssignmentItem, works: MarkedWork[], reason: string): Promise<Stored[]> {
  const { id: itemId, exercise } = item
  const overrides = await ctx.db.override.findMany({ where: { itemId } })
  const old = new Map(overrides.map(({ userId, points }) => [userId, points]))
  const stored = works.flatMap((work) =>
    work.userIds.flatMap((userId): Stored | [] => {
      const marks = changesTo(work, () => old.get(userId))
      if (marks.length === 0) return []
      const [{ before, after }] = marks
      return {
        exercise,
        userIds: [userId],
        marks,
        unmarked: 0,
        overridden: [],
        liftsPenalty: false,
        points: [before, after],
      }
    }),
  )
  const rows = stored.map(({ userIds: [userId], points: [, points] }) => ({ itemId, userId, points, reason }))
  await ctx.db.override.deleteMany({ where: { itemId, userId: { in: rows.map(({ userId }) => userId) } } })
  await inChunks(rows, (data) => ctx.db.override.createMany({ data }))
  await flagUnread(ctx, rows)
  return stored
}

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
  const locked: MarkedWork[] = []
  for (const item of assignment.items) locked.push(...(await lockMarkedWorks(ctx, item, given)))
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
