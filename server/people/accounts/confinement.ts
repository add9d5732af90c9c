import type { Prisma } from '../../../prisma/generated/client'
import { AppError } from '../../base/errors'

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

/** Members whom a link from this course may sign in. Whoever uses single sign-on needs none. */
export function takesLinkOf(courseId: string): Prisma.UserWhereInput {
  return {
    isAdmin: false,
    canCreateCourses: false,
    identities: { none: {} },
    enrolments: { some: { courseId, droppedAt: null } },
  }
}

/**
 * Members for whom an instructor may make a link to hand out. Such a link opens this course alone, but it ends the
 * account's other ways in. So nobody may be using those for another course, unless the link only adds this one to them.
 */
export function linkableIn(courseId: string): Prisma.UserWhereInput {
  const elsewhere = { courseId: { not: courseId } }
  const unusedElsewhere: Prisma.UserWhereInput[] = [
    confinedTo(courseId),
    { lastSignInAt: null, emailVerified: false, enrolments: { none: { ...elsewhere, role: { not: 'student' } } } },
    { handedOut: true, enrolments: { none: { ...elsewhere, awaitsLink: false } } },
  ]
  return {
    OR: [
      { AND: [takesLinkOf(courseId), { OR: unusedElsewhere }] },
      { enrolments: { some: { courseId, droppedAt: null, awaitsLink: true } } },
    ],
  }
}

export function courseAwaitsLink(): AppError {
  return new AppError('course-awaits-link', 'First open the personal link that each of your courses hands out.')
}
