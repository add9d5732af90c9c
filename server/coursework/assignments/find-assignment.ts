import { z } from 'zod'
import type { ExerciseDescription, LanguageDescription } from '../../../grader/pack'
import type { Assignment, AssignmentItem } from '../../../prisma/generated/client'
import { requireRole, requireUnarchived, type Actor, type CourseAccess, type Role } from '../../people/access'
import type { Context } from '../../base/context'
import { parseRow } from '../../base/database/rows'
import { AppError, notFound } from '../../base/errors'
import { isSlug } from '../../base/input'
import { loadExercise } from '../packs/pack-versions'
import { drawnItems, fixDraw, loadDraws, type QuestionDraw } from './draws'
import { termsFor } from './load-terms'
import { hasOpened, isHeld, isSealed, phaseAt, type Terms } from './terms'
import { offeredLanguages } from './languages'

export type AssignmentWithItems = Assignment & { items: AssignmentItem[] }
/** Without those that are withdrawn. */
export const withItems = { items: { where: { withdrawnAt: null }, orderBy: { position: 'asc' } } } as const

export const assignmentRef = z.object({ course: z.string(), assignment: z.string() })
export type AssignmentRef = z.infer<typeof assignmentRef>

/** `exercise` is `pack/exercise`. */
export const exerciseRef = assignmentRef.extend({ exercise: z.string() })
export type ExerciseRef = z.infer<typeof exerciseRef>

export interface FoundAssignment {
  access: CourseAccess
  assignment: AssignmentWithItems
  /** The actor's own. */
  terms: Terms
  /** Whether verdicts, scores, reports and comments are hidden from the actor. */
  held: boolean
  /** Whether the exercises are hidden from the actor, who has yet to start this exam. */
  sealed: boolean
  /** Of a student, where questions are drawn. `assignment.items` then lacks the others. */
  draw?: QuestionDraw
}

/** An item that a pack's exercise grades. */
export type CodeItem = AssignmentItem & { packVersionId: string }

export function isCodeItem(item: AssignmentItem): item is CodeItem {
  return item.kind === 'code'
}

/** An item that a pack's question grades. */
export type QuestionItem = AssignmentItem & { packVersionId: string }

export function isQuestionItem(item: AssignmentItem): item is QuestionItem {
  return item.kind === 'question'
}

export interface FoundQuestionItem extends FoundAssignment {
  item: QuestionItem
}

export interface FoundItem extends FoundAssignment {
  item: AssignmentItem
}

export interface FoundCodeItem extends FoundAssignment {
  item: CodeItem
  exercise: ExerciseDescription
  /** Those that the assignment allows. */
  languages: LanguageDescription[]
}

/** The assignment as the actor meets it. For a student, one that has not opened does not exist. */
export async function openAssignment(
  ctx: Context,
  access: CourseAccess,
  assignment: AssignmentWithItems,
  knownTerms?: Terms,
): Promise<FoundAssignment | null> {
  const terms = knownTerms ?? (await termsFor(ctx, access, assignment))
  if (access.isStaff) return { access, assignment, terms, held: false, sealed: false }
  const now = ctx.now()
  const sealed = isSealed(terms, now)
  if (!hasOpened(terms, now)) return null
  const userId = access.actor.id
  const draw = sealed ? (await loadDraws(ctx, assignment, [userId]))?.[0] : await fixDraw(ctx, assignment, userId)
  const own = draw ? { ...assignment, items: drawnItems(assignment.items, draw) } : assignment
  return { access, assignment: own, terms, held: isHeld(terms, now), sealed, draw }
}

/** As `withItems` gives it, in one query. */
async function loadAssignment(ctx: Context, courseId: string, slug: string): Promise<AssignmentWithItems | null> {
  const [row] = await ctx.db.$queryRaw<{ json: string }[]>`
    select row_to_json(found)::text as json from (
      select *, array(
        select item from "AssignmentItem" item where "assignmentId" = a.id and "withdrawnAt" is null order by position
      ) as items
      from "Assignment" a where "courseId" = ${courseId}::uuid and slug = ${slug}
    ) found`
  return row ? parseRow(row.json) : null
}

/** The one door to an assignment. */
export async function findAssignment(
  ctx: Context,
  actor: Actor,
  ref: AssignmentRef,
  least: Role = 'student',
): Promise<FoundAssignment> {
  const access = await requireRole(ctx, actor, ref.course, least)
  if (!isSlug(ref.assignment)) throw notFound('assignment')
  const assignment = await loadAssignment(ctx, access.course.id, ref.assignment)
  const found = assignment && (await openAssignment(ctx, access, assignment))
  if (!found) throw notFound('assignment')
  return found
}

/** An item of any kind. */
export async function findItem(ctx: Context, actor: Actor, ref: ExerciseRef, least?: Role): Promise<FoundItem> {
  const found = await findAssignment(ctx, actor, ref, least)
  if (found.sealed) throw new AppError('exam-not-started', 'Start the exam first, on the assignment’s page.')
  const item = found.assignment.items.find(({ exercise }) => exercise === ref.exercise)
  if (!item) throw notFound('exercise in this assignment (ids look like pack/exercise)')
  return { ...found, item }
}

/** An item that takes a written answer, alone or beside code. */
export async function findItemWithQuestion(ctx: Context, actor: Actor, ref: ExerciseRef): Promise<FoundItem> {
  const found = await findItem(ctx, actor, ref)
  if (!found.item.question) throw notFound('question')
  return found
}

export async function findCodeItem(ctx: Context, actor: Actor, ref: ExerciseRef, least?: Role): Promise<FoundCodeItem> {
  return asCodeItem(ctx, await findItem(ctx, actor, ref, least))
}

export async function asCodeItem(ctx: Context, { item, ...found }: FoundItem): Promise<FoundCodeItem> {
  if (!isCodeItem(item)) throw notFound('exercise of code in this assignment')
  const exercise = await loadExercise(ctx, item)
  const languages = offeredLanguages(found.assignment, exercise.languages)
  return { ...found, item, exercise, languages }
}

export async function findQuestionItem(
  ctx: Context,
  actor: Actor,
  ref: ExerciseRef,
  least?: Role,
): Promise<FoundQuestionItem> {
  const { item, ...found } = await findItem(ctx, actor, ref, least)
  if (!isQuestionItem(item)) throw notFound('question in this assignment')
  return { ...found, item }
}

/** Staff try exercises out at any time: their work has no grade. */
export function requireOpen({ access, terms }: FoundAssignment, receivedAt: Date): void {
  requireUnarchived(access.course)
  if (!access.isStaff && phaseAt(terms, receivedAt) === 'closed') {
    throw new AppError('assignment-closed', 'This assignment has closed.')
  }
}

export function requireLanguage(languages: LanguageDescription[], language: string): void {
  const ids = languages.map(({ id }) => id)
  if (!ids.includes(language)) throw new AppError('language-not-allowed', `The language must be ${ids.join(' or ')}.`)
}
