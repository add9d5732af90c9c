import type { Context } from '../../base/context'
import { requireRole, type Actor } from '../../people/access'
import { visibleStudents, type Member } from '../../people/courses/list-members'

const IDENTIFIERS = ['email', 'studentId', 'login'] as const

export interface MoodleMatch {
  /** The column to match users by: the one that most students have. */
  by: (typeof IDENTIFIERS)[number]
  /** Those who lack it. Moodle would abort the import at such a row, or give its grades to the row before. */
  leftOut: Member[]
}

export function moodleMatch(students: Member[]): MoodleMatch {
  const choices = IDENTIFIERS.map((by) => ({ by, leftOut: students.filter((student) => !student[by]) }))
  return choices.sort((a, b) => a.leftOut.length - b.leftOut.length)[0]
}

export async function getMoodleMatch(ctx: Context, actor: Actor, ref: { course: string }): Promise<MoodleMatch> {
  return moodleMatch(await visibleStudents(ctx, await requireRole(ctx, actor, ref.course, 'assistant')))
}
