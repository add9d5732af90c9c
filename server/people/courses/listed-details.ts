// What a course calls a student. Where its roster has a value, that holds, whatever the account says.
import type { Enrolment, User } from '../../../prisma/generated/client'

export type PersonDetails = Pick<User, 'name' | 'email' | 'login' | 'studentId'>
export type Listing = Pick<Enrolment, 'listedName' | 'listedEmail' | 'listedLogin' | 'listedStudentId'>

export const NO_LISTING: Listing = { listedName: null, listedEmail: null, listedLogin: null, listedStudentId: null }

export function listedDetails(
  listing: Listing,
  user: PersonDetails & Partial<Pick<User, 'listedEmail'>>,
): PersonDetails {
  return {
    name: listing.listedName ?? user.name,
    email: listing.listedEmail ?? user.email ?? user.listedEmail ?? null,
    login: listing.listedLogin ?? user.login,
    studentId: listing.listedStudentId ?? user.studentId,
  }
}

/** Selects a related user for `withListedName`. */
export function namedIn(courseId: string) {
  return {
    select: { id: true, name: true, enrolments: { where: { courseId }, select: { listedName: true } } },
  } as const
}

export function withListedName<Person extends { name: string; enrolments: Pick<Listing, 'listedName'>[] }>({
  enrolments,
  ...person
}: Person): Omit<Person, 'enrolments'> {
  return { ...person, name: enrolments.at(0)?.listedName ?? person.name }
}
