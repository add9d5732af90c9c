import { z } from 'zod'
import { fieldProblems } from '../../base/field-problems'
import { email, line } from '../../base/input'

/** One person of a roster, as a file, the API or a learning platform gives them. */
export const listedPerson = z
  .object({
    name: line,
    email: email.nullish(),
    login: line.toLowerCase().nullish(),
    studentId: line.nullish(),
    /** By name; created if need be. Without one, a member stays in theirs. */
    section: line.nullish(),
  })
  .refine((person) => person.email ?? person.login ?? person.studentId, {
    path: ['email'],
    error: fieldProblems.noIdentifier,
  })

export type ListedPerson = z.output<typeof listedPerson> & {
  /** For a caller that already knows the account. */
  userId?: string
}

export const identifiers = ['email', 'login', 'studentId'] as const
