import type { Extension } from '../../../prisma/generated/client'
import type { Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { findAssignment, type AssignmentRef } from './find-assignment'
import { namedIn, withListedName } from '../../people/courses/listed-details'
import { extensionValues, type ExtensionValues } from './form-values'

interface Student {
  id: string
  name: string
}

export interface Exceptions {
  /** Each has a student or a section. */
  extensions: (Omit<Extension, 'assignmentId' | 'userId' | 'sectionId'> & {
    student: Student | null
    section: string | null
    /** As its form holds it. */
    values: ExtensionValues
  })[]
  excusals: { student: Student; reason: string }[]
  /** The names of the course's sections. */
  sections: string[]
}

/** For instructors alone, since the reasons may be private. */
export async function listExceptions(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<Exceptions> {
  const { access, assignment } = await findAssignment(ctx, actor, ref, 'instructor')
  const where = { assignmentId: assignment.id }
  const user = namedIn(access.course.id)
  const extensions = await ctx.db.extension.findMany({
    where,
    include: { user, section: true },
    orderBy: { id: 'asc' },
  })
  const excusals = await ctx.db.excusal.findMany({ where, include: { user }, orderBy: { user: { name: 'asc' } } })
  const sections = await ctx.db.section.findMany({ where: { courseId: access.course.id }, orderBy: { name: 'asc' } })
  return {
    extensions: extensions.map((extension) => {
      const { assignmentId, userId, sectionId, user, section, ...terms } = extension
      return {
        ...terms,
        student: user && withListedName(user),
        section: section?.name ?? null,
        values: extensionValues(access.course, extension),
      }
    }),
    excusals: excusals.map(({ user, reason }) => ({ student: withListedName(user), reason })),
    sections: sections.map(({ name }) => name),
  }
}
