import type { Prisma } from '../../../prisma/generated/client'
import { requireAdmin, requireRole, type Actor } from '../access'
import type { Context } from '../../base/context'
import { isId } from '../../base/input'
import type { AuditAction, AuditDetails } from '../../base/record-audit'
import { choosePage } from '../../base/paging'
import { byName } from '../../base/text'
import { withListedName } from '../courses/listed-details'

interface Person {
  id: string
  name: string
  email: string | null
}

export interface AuditEntryView {
  sequence: number
  action: AuditAction
  /** Null for the operator, the server and an erased account. */
  actor: Person | null
  subject: Person | null
  details: AuditDetails
  createdAt: Date
}

export interface AuditLog {
  /** The latest first. */
  entries: AuditEntryView[]
  /** Everyone whom the whole log names. */
  people: Person[]
  page: number
  pages: number
}

export interface AuditQuery {
  /** The id of someone who acted or was concerned. */
  person?: string
  page?: number
}

async function readLog(
  ctx: Context,
  courseId: string | null,
  { person, page: wanted = 1 }: AuditQuery,
): Promise<AuditLog> {
  const where: Prisma.AuditEntryWhereInput = { courseId }
  if (person) where.OR = isId(person) ? [{ actorId: person }, { subjectId: person }] : []
  const { page, pages, skip, take } = choosePage(await ctx.db.auditEntry.count({ where }), wanted)
  const enrolments = { where: { courseId: { in: courseId ? [courseId] : [] } }, select: { listedName: true } }
  const select = { id: true, name: true, email: true, enrolments }
  const rows = await ctx.db.auditEntry.findMany({
    where,
    include: { actor: { select }, subject: { select } },
    orderBy: { sequence: 'desc' },
    skip,
    take,
  })
  const people = await ctx.db.user.findMany({
    where: { OR: [{ auditActions: { some: { courseId } } }, { auditSubjects: { some: { courseId } } }] },
    select,
  })
  return {
    entries: rows.map(({ sequence, action, actor, subject, detailsJson, createdAt }) => ({
      sequence,
      actor: actor && withListedName(actor),
      subject: subject && withListedName(subject),
      createdAt,
      action: action as AuditAction,
      details: JSON.parse(detailsJson),
    })),
    people: people.map(withListedName).sort((a, b) => byName(a.name, b.name)),
    page,
    pages,
  }
}

export async function getCourseAudit(
  ctx: Context,
  actor: Actor,
  query: AuditQuery & { course: string },
): Promise<AuditLog> {
  const { course } = await requireRole(ctx, actor, query.course, 'instructor')
  return readLog(ctx, course.id, query)
}

/** The entries that belong to no course. */
export async function getServerAudit(ctx: Context, actor: Actor, query: AuditQuery): Promise<AuditLog> {
  requireAdmin(actor)
  return readLog(ctx, null, query)
}
