import { z } from 'zod'
import { requireRole, requireUnarchived, type Actor, type Role } from '../../people/access'
import { findAssignment } from '../assignments/find-assignment'
import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import { fieldProblems } from '../../base/field-problems'
import { isId, parseInput, prose } from '../../base/input'

/** With an assignment, the announcements are its clarifications, and as hidden as its exercises. */
const board = z.object({ course: z.string(), assignment: z.string().optional() })
type Board = z.output<typeof board>

export interface AnnouncementView {
  id: string
  /** Markdown. */
  body: string
  author: string | null
  createdAt: Date
  removable: boolean
}

async function findBoard(ctx: Context, actor: Actor, { course, assignment }: Board, least: Role) {
  const found = assignment === undefined ? null : await findAssignment(ctx, actor, { course, assignment }, least)
  const access = found?.access ?? (await requireRole(ctx, actor, course, least))
  const where = { courseId: access.course.id, assignmentId: found?.assignment.id ?? null }
  return { access, where, sealed: found?.sealed ?? false }
}

/** The latest first. */
export async function listAnnouncements(ctx: Context, actor: Actor, ref: Board): Promise<AnnouncementView[]> {
  const { access, where, sealed } = await findBoard(ctx, actor, ref, 'student')
  if (sealed) return []
  const rows = await ctx.db.announcement.findMany({ where, include: { author: true }, orderBy: { id: 'desc' } })
  return rows.map(({ id, body, author, createdAt }) => ({
    id,
    body,
    createdAt,
    author: author?.name ?? null,
    removable: access.role === 'instructor' || (access.isStaff && author?.id === actor.id),
  }))
}

const schema = board.extend({ body: prose.trim().min(1, fieldProblems.empty) })

export async function announce(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<void> {
  const { access, where } = await findBoard(ctx, actor, input, 'assistant')
  requireUnarchived(access.course)
  const { body } = parseInput(schema, input)
  await ctx.db.announcement.create({ data: { ...where, body, authorId: actor.id, createdAt: ctx.now() } })
}

/** An assistant may remove only their own. */
export async function removeAnnouncement(ctx: Context, actor: Actor, ref: Board & { id: string }): Promise<void> {
  const { access, where } = await findBoard(ctx, actor, ref, 'assistant')
  requireUnarchived(access.course)
  const own = access.role === 'assistant' ? { authorId: actor.id } : {}
  const removed = isId(ref.id) && (await ctx.db.announcement.deleteMany({ where: { ...where, ...own, id: ref.id } }))
  if (!removed || removed.count === 0) throw notFound('announcement')
}
