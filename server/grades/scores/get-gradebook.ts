import { requireRole, type Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { visibleStudents, type Member } from '../../people/courses/list-members'
import { loadGradebook, type Gradebook } from './gradebook'

const PAGE_SIZE = 100

/** Without case and accents, so that a keyboard of one language finds the names of another. */
function fold(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ł', 'l')
}

export function matchesSearch({ name, email, login, studentId, section }: Member, search: string): boolean {
  return fold([name, email, login, studentId, section].join(' ')).includes(fold(search.trim()))
}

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
  const pages = Math.max(1, Math.ceil(students.length / PAGE_SIZE))
  const shown = Math.min(pages, Math.max(1, Math.trunc(page) || 1))
  const book = await loadGradebook(ctx, access.course, students.slice((shown - 1) * PAGE_SIZE, shown * PAGE_SIZE))
  return { ...book, page: shown, pages }
}
