// A platform names a person's role twice, at a launch and in its list of members, and the two can disagree: Moodle
// calls a non-editing teacher an instructor in the first and a learner in the second. So each source is compared only
// with what it said itself the last time, and the list has the weaker word.
import type { Enrolment, LtiMember } from '../../../prisma/generated/client'
import { rank, type Role } from '../../people/access'

export type RoleSource = 'launch' | 'list'

/** What the platform has said of a person so far. */
export type Heard = Pick<LtiMember, 'role' | 'launched' | 'listedRole'>

const isAbove = (role: Role, other: Role): boolean => rank[role] > rank[other]

export function afterHearing(before: Heard | undefined, source: RoleSource, role: Role): Heard {
  if (source === 'launch') return { role, launched: true, listedRole: before?.listedRole ?? null }
  if (before?.launched) return { role: before.role, launched: true, listedRole: role }
  return { role, launched: false, listedRole: role }
}

export function isSame(before: Heard | undefined, after: Heard): boolean {
  return before?.role === after.role && before.launched === after.launched && before.listedRole === after.listedRole
}

/**
 * Whether a member takes the platform's role. What an instructor has decided here stands until the platform says
 * something new, and someone who was here first loses nothing by arriving through it.
 */
export function takesRole(enrolment: Enrolment, before: Heard | undefined, source: RoleSource, role: Role): boolean {
  if (enrolment.droppedAt) return !before
  if (!before) return isAbove(role, enrolment.role)
  if (role === enrolment.role) return false
  if (source === 'launch') return role !== before.role
  if (role === (before.listedRole ?? role)) return false
  const cameFromList = !before.launched && enrolment.role === before.listedRole
  return cameFromList || isAbove(role, enrolment.role)
}
