import type { Actor } from '../../people/access'
import { findAssignment, type FoundAssignment } from '../../coursework/assignments/find-assignment'
import type { Context } from '../../base/context'
import { visibleStudents, type Member } from '../../people/courses/list-members'
import { loadScoredWork } from '../scores/load-scores'
import { attemptsByItem, hasHandedIn, hasScore, type AssignmentScore, type Attempt } from '../scores/score'
import { exerciseProgress, type ExerciseProgress } from './progress'
import { inSection, type Scope } from './scope'
import { loadOutline, type ItemOutline } from '../../coursework/assignments/item-outline'

export interface ClassRow {
  student: Member
  score: AssignmentScore
  attempts: Attempt[]
  /** Whether they have handed in code or a written answer, or have points for work on paper. */
  started: boolean
  /** In the order of the assignment's items. */
  progress: ExerciseProgress[]
}

export interface ClassWork extends FoundAssignment {
  exercises: ItemOutline[]
  /** By name. */
  rows: ClassRow[]
  /** Without the excused, who belong in no count. */
  active: ClassRow[]
}

/** What every dashboard is made of: the work on one assignment of the students in scope. For staff only. */
export async function loadClass(ctx: Context, actor: Actor, scope: Scope): Promise<ClassWork> {
  const found = await findAssignment(ctx, actor, scope, 'assistant')
  const { access, assignment } = found
  const students = await inSection(ctx, access, await visibleStudents(ctx, access), scope.section)
  const ids = students.map((student) => student.id)
  const scored = await loadScoredWork(ctx, access.course, assignment, ids)
  const rows = scored.map(({ score, work }, row): ClassRow => {
    const { attempts } = work
    const byItem = attemptsByItem(attempts)
    const progress = assignment.items.map(({ id }, column) => exerciseProgress(score.items[column], byItem.get(id)))
    const started = hasHandedIn(work) || score.items.some((item) => item.written && hasScore(item))
    return { student: students[row], score, attempts, started, progress }
  })
  const exercises: ItemOutline[] = []
  for (const item of assignment.items) exercises.push(await loadOutline(ctx, item))
  return { ...found, exercises, rows, active: rows.filter(({ score }) => !score.terms.excused) }
}
