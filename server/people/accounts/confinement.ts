import type { Prisma } from '../../../prisma/generated/client'

/** Works that hold something. Setting an override begins a work that stays empty. */
export const WITH_CONTENT: Prisma.WorkWhereInput = {
  OR: [{ submissions: { some: {} } }, { review: { isNot: null } }, { requests: { some: {} } }],
}

/** Accounts with no right, membership or work outside a course, past ones included. Its instructors look after these. */
export function confinedTo(courseId: string): Prisma.UserWhereInput {
  const elsewhere = { courseId: { not: courseId } }
  return {
    isAdmin: false,
    canCreateCourses: false,
    enrolments: { none: elsewhere },
    submissions: { none: { item: { assignment: elsewhere } } },
  }
}

/** Members whose sign-in link an instructor may hold. Whoever uses single sign-on needs none. */
export function linkableIn(courseId: string): Prisma.UserWhereInput {
  return {
    AND: [confinedTo(courseId), { enrolments: { some: { courseId, droppedAt: null } }, identities: { none: {} } }],
  }
}
