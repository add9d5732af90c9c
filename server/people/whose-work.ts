import type { Prisma } from '../../prisma/generated/client'
import { visibleEnrolments, type CourseAccess } from './access'

/** Finds the works that count for a person: their own and their teams'. */
export function worksOf(userId: string): Prisma.WorkWhereInput {
  // With `ownerId: null` both halves use an index, and the second finds nothing where there are no teams.
  return { OR: [{ ownerId: userId }, { ownerId: null, team: { members: { some: { userId } } } }] }
}

/** Finds the works that count for any of these people. */
export function worksOfAny(people: Prisma.UserWhereInput): Prisma.WorkWhereInput {
  return { OR: [{ owner: people }, { team: { members: { some: { user: people } } } }] }
}

/** Finds the works of those whom the actor may see. One visible member shows a team's work. */
export function visibleWorks(access: CourseAccess): Prisma.WorkWhereInput {
  return worksOfAny({ enrolments: { some: visibleEnrolments(access) } })
}
