import type { Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import { summarizeExercise, type ExerciseSummary } from '../packs/list-course-packs'
import { loadBundle, loadExercise } from '../packs/pack-versions'
import { findAssignment, isCodeItem, type AssignmentRef, type FoundAssignment } from './find-assignment'
import { loadTerms } from './load-terms'

export interface ExerciseSolutions extends ExerciseSummary {
  solutions: { name: string; language: string; source: string }[]
}

/** Not before the last student's close: an extension or extra time holds the solutions back from everyone. */
export async function maySeeSolutions(ctx: Context, { access, assignment, terms }: FoundAssignment): Promise<boolean> {
  if (access.isStaff) return true
  const now = ctx.now()
  const isOver = ({ closesAt }: { closesAt: Date | null }): boolean => closesAt !== null && now > closesAt
  if (!assignment.releaseSolutions || !isOver(terms)) return false
  const students = await ctx.db.enrolment.findMany({
    where: { courseId: access.course.id, role: 'student', droppedAt: null },
    select: { userId: true },
  })
  const ids = students.map(({ userId }) => userId)
  return (await loadTerms(ctx, access.course, assignment, ids)).every((theirs) => theirs.excused || isOver(theirs))
}

export async function hasSolutions(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<boolean> {
  const found = await findAssignment(ctx, actor, ref)
  return found.assignment.items.some(({ kind }) => kind !== 'written') && maySeeSolutions(ctx, found)
}

/** The packs' accepted sample solutions, and nothing else of a pack. */
export async function getSolutions(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<ExerciseSolutions[]> {
  const found = await findAssignment(ctx, actor, ref)
  if (!(await maySeeSolutions(ctx, found))) throw notFound('solution')
  const all: ExerciseSolutions[] = []
  for (const item of found.assignment.items.filter(isCodeItem)) {
    const exercise = await loadExercise(ctx, item)
    const { files } = await loadBundle(ctx, item.packVersionId)
    const folder = `${item.exercise.split('/')[1]}/solutions/accepted/`
    const solutions = Object.entries(files).flatMap(([path, source]) => {
      if (!path.startsWith(folder) || path.endsWith('.md')) return []
      const language = exercise.languages.find(({ extensions }) => extensions.some((ending) => path.endsWith(ending)))
      return language ? { name: path.slice(folder.length), language: language.id, source } : []
    })
    all.push({ ...summarizeExercise(exercise), solutions })
  }
  return all
}
