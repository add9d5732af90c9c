import type { Context } from '../../base/context'
import type { AuditDetails } from '../../base/record-audit'

/** All that one account has in one course goes to another. */
export interface Move {
  courseId: string
  fromId: string
  toId: string
}

/** Both accounts had something of which a student has one. `details` holds the one that gave way, for the audit log. */
export interface Clash {
  kind: 'marks' | 'override' | 'extension' | 'exam' | 'draft' | 'team'
  details: AuditDetails
}

export type Mover = (ctx: Context, move: Move) => Promise<Clash[] | void>

export const inCourse = ({ courseId }: Move) => ({ assignment: { courseId } })

export const withPlace = { item: { select: { exercise: true, assignment: { select: { slug: true } } } } } as const

export function placeOf({ item }: { item: { exercise: string; assignment: { slug: string } } }): AuditDetails {
  return { assignment: item.assignment.slug, exercise: item.exercise }
}

export function later(a: Date | null, b: Date | null): Date | null {
  return a && b ? new Date(Math.max(a.getTime(), b.getTime())) : (a ?? b)
}

export function earlier(a: Date | null, b: Date | null): Date | null {
  return a && b ? new Date(Math.min(a.getTime(), b.getTime())) : (a ?? b)
}
