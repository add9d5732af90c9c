import { requireRole, type Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { visibleStudents } from '../../people/courses/list-members'
import { pageOf } from '../../base/paging'
import { matchesSearch } from '../../base/text'
import { loadGradebook, type Gradebook } from './gradebook'

const PAGE_SIZE = 100

export async function getGradebook(ctx: Context, actor: Actor, { course }: { course: string }): Promise<Gradebook> {
  const access = await requireRole(ctx, actor, course, 'assistant')
  return loadGradebook(ctx, access.course, await visibleStudents(ctx, access))
}

/** One page of the students who match `search`. Pages count from 1. */
export async function getGradebookPage(
  ctx: Context,
  actor: Actor,
  { course, search = '', page = 1 }: { course: string; search?: string; page?: number },
): Promise<Gradebook & { page: number; pages: number }> {
  const access = await requireRole(ctx, actor, course, 'assistant')
  const students = (await visibleStudents(ctx, access)).filter((student) => matchesSearch(student, search))
  const shown = pageOf(students, page, PAGE_SIZE)
  const book = await loadGradebook(ctx, access.course, shown.rows)
  return { ...book, page: shown.page, pages: shown.pages }
}
