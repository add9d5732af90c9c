import { requireRole, type Actor, type CourseAccess } from '../../people/access'
import type { AssignmentRef } from '../../coursework/assignments/find-assignment'
import { phaseAt, termsOf } from '../../coursework/assignments/terms'
import type { Context } from '../../base/context'
import type { Member } from '../../people/courses/list-members'
import { notFound } from '../../base/errors'
import { byName } from '../../base/text'

/** `section` is a section's id. Without it, every student whom the actor may see. */
export type Scope = AssignmentRef & { section?: string }

async function visibleSections(
  ctx: Context,
  { course, sectionIds }: CourseAccess,
): Promise<{ id: string; name: string }[]> {
  const sections = await ctx.db.section.findMany({
    where: { courseId: course.id, ...(sectionIds && { id: { in: sectionIds } }) },
    select: { id: true, name: true },
  })
  return sections.sort((a, b) => byName(a.name, b.name))
}

export async function inSection(
  ctx: Context,
  access: CourseAccess,
  students: Member[],
  sectionId?: string,
): Promise<Member[]> {
  if (!sectionId) return students
  const section = (await visibleSections(ctx, access)).find(({ id }) => id === sectionId)
  if (!section) throw notFound('section')
  return students.filter((student) => student.section === section.name)
}

export interface ScopeChoices {
  /** By due time. */
  assignments: { slug: string; title: string }[]
  /** The one to show when none is asked for: the open one that is due next, or else the last that has opened. */
  current: string | null
  sections: { id: string; name: string }[]
  /** Whether the actor sees only some sections. */
  limited: boolean
}

export async function listScopes(ctx: Context, actor: Actor, ref: { course: string }): Promise<ScopeChoices> {
  const access = await requireRole(ctx, actor, ref.course, 'assistant')
  const assignments = await ctx.db.assignment.findMany({
    where: { courseId: access.course.id },
    orderBy: [{ dueAt: 'asc' }, { id: 'asc' }],
  })
  const inPhase = (...phases: string[]): typeof assignments =>
    assignments.filter((assignment) => phases.includes(phaseAt(termsOf(access.course, assignment), ctx.now())))
  return {
    assignments: assignments.map(({ slug, title }) => ({ slug, title })),
    current: (inPhase('open').at(0) ?? inPhase('late', 'closed').at(-1) ?? assignments.at(0))?.slug ?? null,
    sections: await visibleSections(ctx, access),
    limited: access.sectionIds !== null,
  }
}
