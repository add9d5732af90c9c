import { z } from 'zod'
import type { ExerciseDescription, LanguageDescription } from '../../grader/pack'
import type { Assignment, AssignmentItem } from '../../prisma/generated/client'
import { requireRole, type Actor, type CourseAccess, type Role } from '../access'
import type { Context } from '../context'
import { AppError, notFound } from '../errors'
import { isSlug } from '../input'
import { loadExercise } from '../packs/pack-versions'
import { phaseAt, termsOf, type Terms } from './terms'

export type AssignmentWithItems = Assignment & { items: AssignmentItem[] }
export const withItems = { items: { orderBy: { position: 'asc' } } } as const

export const assignmentRef = z.object({ course: z.string(), assignment: z.string() })
export type AssignmentRef = z.infer<typeof assignmentRef>

/** `exercise` is `pack/exercise`. */
export const exerciseRef = assignmentRef.extend({ exercise: z.string() })
export type ExerciseRef = z.infer<typeof exerciseRef>

export interface FoundAssignment {
  access: CourseAccess
  assignment: AssignmentWithItems
  terms: Terms
}

export interface FoundItem extends FoundAssignment {
  item: AssignmentItem
  exercise: ExerciseDescription
  /** Those that the assignment allows. */
  languages: LanguageDescription[]
}

export function isVisible(ctx: Context, access: CourseAccess, terms: Terms): boolean {
  return access.isStaff || !['draft', 'scheduled'].includes(phaseAt(terms, ctx.now()))
}

/** The one door to an assignment: for a student, one that has not opened does not exist. */
export async function findAssignment(
  ctx: Context,
  actor: Actor,
  ref: AssignmentRef,
  least: Role = 'student',
): Promise<FoundAssignment> {
  const access = await requireRole(ctx, actor, ref.course, least)
  if (!isSlug(ref.assignment)) throw notFound('assignment')
  const assignment = await ctx.db.assignment.findUnique({
    where: { courseId_slug: { courseId: access.course.id, slug: ref.assignment } },
    include: withItems,
  })
  if (!assignment) throw notFound('assignment')
  const terms = termsOf(access.course, assignment)
  if (!isVisible(ctx, access, terms)) throw notFound('assignment')
  return { access, assignment, terms }
}

export async function findItem(ctx: Context, actor: Actor, ref: ExerciseRef): Promise<FoundItem> {
  const found = await findAssignment(ctx, actor, ref)
  const { items, languages: allowed } = found.assignment
  const item = items.find(({ exercise }) => exercise === ref.exercise)
  if (!item) throw notFound('exercise in this assignment (ids look like pack/exercise)')
  const exercise = await loadExercise(ctx, item)
  const languages = exercise.languages.filter(({ id }) => allowed.length === 0 || allowed.includes(id))
  return { ...found, item, exercise, languages }
}

export function requireLanguage(languages: LanguageDescription[], language: string): void {
  const ids = languages.map(({ id }) => id)
  if (!ids.includes(language)) throw new AppError('language-not-allowed', `The language must be ${ids.join(' or ')}.`)
}
