import type { ExerciseDescription, PackDescription } from '../../../grader/pack'
import type { Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { courseView, type CourseView } from '../../people/courses/course-view'
import { draftView, type DraftView } from '../../coursework/work/save-draft'
import { loadDescription } from '../../coursework/packs/pack-versions'
import type { ItemScore } from '../scores/score'
import { assignmentView, type AssignmentView } from './assignment-view'
import { findCodeItem, type ExerciseRef } from '../../coursework/assignments/find-assignment'

export interface ExerciseView {
  course: CourseView
  assignment: AssignmentView
  pack: Pick<PackDescription, 'id' | 'title' | 'reading'>
  /** With the allowed languages alone, and without hints where they are turned off. */
  exercise: ExerciseDescription
  score: ItemScore
  /** At most one for each language, the latest first. */
  drafts: DraftView[]
}

/** All that the exercise page shows, but for the past submissions. */
export async function getExercise(ctx: Context, actor: Actor, ref: ExerciseRef): Promise<ExerciseView> {
  const found = await findCodeItem(ctx, actor, ref)
  const { access, item, exercise, languages } = found
  const assignment = await assignmentView(ctx, found)
  const { id, title, reading } = await loadDescription(ctx, item.packVersionId)
  const drafts = await ctx.db.draft.findMany({
    where: { userId: actor.id, itemId: item.id, language: { in: exercise.languages.map(({ id }) => id) } },
    orderBy: { updatedAt: 'desc' },
  })
  return {
    course: courseView(access.course, access.role),
    assignment,
    pack: { id, title, reading },
    exercise: { ...exercise, languages, hints: assignment.showHints ? exercise.hints : { en: [] } },
    score: assignment.exercises.find((assigned) => assigned.id === item.exercise)!.score,
    drafts: drafts.map(draftView),
  }
}
