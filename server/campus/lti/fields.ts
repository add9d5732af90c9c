// What a platform says about addresses, people and roles, in a launch and in its list of members alike.
import { z } from 'zod'
import { fieldProblems } from '../../base/field-problems'
import type { Role } from '../../people/access'
import { email, line } from '../../base/input'

export function isPlatformUrl(text: string): boolean {
  if (!URL.canParse(text) || /[\s\p{C}]/u.test(text)) return false
  const { protocol, hostname, username, password } = new URL(text)
  const loopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)
  return !username && !password && (protocol === 'https:' || (protocol === 'http:' && loopback))
}

export const platformUrl = z.string().trim().max(2000).refine(isPlatformUrl, fieldProblems.notHttpsOrLoopback)

export const identifier = z
  .string()
  .min(1, fieldProblems.empty)
  .max(255)
  .regex(/^\P{C}*$/u, fieldProblems.notOneLine)

/** Platforms leave out, blank or null what they will not share. None of it is worth refusing a person for. */
export const optional = <Schema extends z.ZodType>(schema: Schema) => schema.optional().catch(undefined)

export const label = z
  .string()
  .transform((text) => text.slice(0, 200))
  .pipe(line)

export const personFields = z.object({
  name: optional(label),
  given_name: optional(label),
  family_name: optional(label),
  email: optional(email),
})

export interface Person {
  subject: string
  name: string
  email: string | null
  studentId: string | null
  role: Role
}

const MEMBERSHIP = /^(?:https?:\/\/purl\.imsglobal\.org\/vocab\/lis\/v2\/membership[#/])?([\w#]+)$/

/** Only roles in the course count, never those in the institution. An assistant is listed as an instructor too. */
export function roleFrom(roles: string[]): Role | null {
  // A made-up student, such as that of Canvas's student view, belongs in no roster or gradebook.
  if (roles.some((role) => /(^|#)TestUser$/.test(role))) return null
  const names = roles.map((role) => MEMBERSHIP.exec(role)?.[1] ?? '')
  if (names.some((name) => /^(Instructor#)?(TeachingAssistant|Grader$)/.test(name))) return 'assistant'
  if (names.includes('Instructor')) return 'instructor'
  return names.includes('Learner') ? 'student' : null
}

export function toPerson(
  fields: z.output<typeof personFields>,
  { subject, role, studentId }: { subject: string; role: Role; studentId?: string },
): Person {
  const joined = [fields.given_name, fields.family_name].filter(Boolean).join(' ')
  const name = fields.name ?? (joined || (fields.email ?? subject))
  return { subject, role, name, email: fields.email ?? null, studentId: studentId ?? null }
}
