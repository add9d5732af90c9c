// What a course's students have at one moment: their scores, and the work that is in their sight.
import type { AssignmentItem, Course } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { withItems, type AssignmentWithItems } from '../../coursework/assignments/find-assignment'
import { rubricOf } from '../../coursework/assignments/rubric'
import { hasOpened, isHeld, isSealed } from '../../coursework/assignments/terms'
import { courseTotal, type CourseTotal } from '../scores/course-total'
import { loadScoredWork } from '../scores/load-scores'
import { hasHandedIn, type AssignmentScore, type ScoreInputs } from '../scores/score'
import { allowedLanguages } from '../../coursework/assignments/languages'
import { loadGradingRules, type GradingRules } from '../../coursework/categories/grading-rules'

/** `results` are verdicts, points and comments, which an assignment can hold back while the work stays in sight. */
export const workKinds = ['code', 'answer', 'marks', 'override', 'draft', 'results'] as const
export type WorkKind = (typeof workKinds)[number]

export interface VisibleWork {
  kind: WorkKind
  /** Tells apart the things of one kind on one assignment. */
  key: string
}

export interface Cell {
  score: AssignmentScore
  /** Whether anything was handed in, marked or overridden. */
  worked: boolean
  visible: VisibleWork[]
}

export interface Column {
  assignment: AssignmentWithItems
  /** By the student's id. */
  cells: Map<string, Cell>
}

export interface Snapshot {
  course: Course
  rules: GradingRules
  /** The current students, by their id. The standings of a total are in the order of the columns. */
  students: Map<string, { name: string; total: CourseTotal }>
  /** The published assignments, by their id. */
  columns: Map<string, Column>
}

export interface SnapshotOptions {
  now: Date
  userIds?: string[]
  /** Columns that are known not to have changed. */
  unchanged?: Map<string, Column>
  revise(work: ScoreInputs): ScoreInputs
}

type Draft = { userId: string; itemId: string; language: string }

function workOnItem(item: AssignmentItem, work: ScoreInputs): VisibleWork[] {
  const here = ({ itemId }: { itemId: string }): boolean => itemId === item.id
  const marks = work.reviews.find(here)?.marks ?? {}
  const visible: VisibleWork[] = rubricOf(item)
    .filter(({ id }) => Object.hasOwn(marks, id))
    .map(({ id }) => ({ kind: 'marks', key: `${item.id} ${id}` }))
  if (work.attempts.some(here)) visible.push({ kind: 'code', key: item.id })
  if (item.question && work.answers.some(here)) visible.push({ kind: 'answer', key: item.id })
  if (work.overrides.some(here)) visible.push({ kind: 'override', key: item.id })
  return visible
}

function draftsInSight(assignment: AssignmentWithItems, drafts: Draft[]): VisibleWork[] {
  return drafts
    .filter(({ itemId, language }) => {
      const item = assignment.items.find(({ id }) => id === itemId)
      if (!item) return false
      if (item.kind === 'question') return !assignment.practice
      return ['markdown', 'pages'].includes(language)
        ? item.question !== ''
        : allowedLanguages(assignment).includes(language)
    })
    .map(({ itemId, language }) => ({ kind: 'draft', key: `${itemId} ${language}` }))
}

async function loadColumn(
  ctx: Context,
  course: Course,
  assignment: AssignmentWithItems,
  userIds: string[],
  { now, revise }: SnapshotOptions,
): Promise<Column> {
  const scored = await loadScoredWork(ctx, course, assignment, userIds, revise)
  const drafts = await ctx.db.$queryRaw<Draft[]>`
    select "userId", "itemId", language from "Draft"
    where "itemId" = any(${assignment.items.map(({ id }) => id)}::uuid[]) and "userId" = any(${userIds}::uuid[])`
  const draftsByUser = new Map(userIds.map((id): [string, Draft[]] => [id, []]))
  for (const draft of drafts) draftsByUser.get(draft.userId)!.push(draft)

  const cells = scored.map(({ work, score }, index): [string, Cell] => {
    const worked = hasHandedIn(work) || work.reviews.length > 0 || work.overrides.length > 0
    const visible: VisibleWork[] = []
    if (hasOpened(score.terms, now) && !isSealed(score.terms, now)) {
      visible.push(...assignment.items.flatMap((item) => workOnItem(item, work)))
      visible.push(...draftsInSight(assignment, draftsByUser.get(userIds[index])!))
      if (worked && !isHeld(score.terms, now)) visible.push({ kind: 'results', key: '' })
    }
    return [userIds[index], { score, worked, visible }]
  })
  return { assignment, cells: new Map(cells) }
}

export async function takeSnapshot(ctx: Context, courseId: string, options: SnapshotOptions): Promise<Snapshot> {
  const course = await ctx.db.course.findUniqueOrThrow({ where: { id: courseId } })
  const everyone = await ctx.db.$queryRaw<{ id: string; name: string }[]>`
    select u.id, coalesce(e."listedName", u.name) as name from "Enrolment" e join "User" u on u.id = e."userId"
    where e."courseId" = ${courseId}::uuid and e.role = 'student' and e."droppedAt" is null order by u.id`
  const chosen = options.userIds && new Set(options.userIds)
  const people = everyone.filter(({ id }) => !chosen || chosen.has(id))
  const ids = people.map(({ id }) => id)

  const where = { courseId, published: true }
  const columns = new Map<string, Column>()
  for (const assignment of await ctx.db.assignment.findMany({ where, include: withItems, orderBy: { id: 'asc' } })) {
    const known = options.unchanged?.get(assignment.id)
    const usable = known && ids.every((id) => known.cells.has(id))
    columns.set(assignment.id, usable ? known : await loadColumn(ctx, course, assignment, ids, options))
  }

  const rules = await loadGradingRules(ctx, course)
  const students: Snapshot['students'] = new Map()
  for (const { id, name } of people) {
    const parts = [...columns.values()].map(({ assignment, cells }) => ({
      score: cells.get(id)!.score,
      droppable: assignment.droppable,
      categoryId: assignment.categoryId,
    }))
    students.set(id, { name, total: courseTotal(parts, rules, options.now) })
  }
  return { course, rules, students, columns }
}
