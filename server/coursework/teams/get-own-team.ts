import type { Prisma } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { byName } from '../../base/text'
import { requireRole, type Actor } from '../../people/access'
import { namedIn, withListedName } from '../../people/courses/listed-details'
import { findAssignment, openAssignment, type AssignmentRef } from '../assignments/find-assignment'
import { mayChooseTeam } from './invitations'
import { currentStudents, loadOwners } from './load-owners'
import { namesInCourse } from './names'

export interface OwnTeam {
  teamSize: number
  /** The other members who are still in the course, by name. */
  teammates: string[]
  /** Why the actor cannot change their team, or null if they can. */
  fixed: 'by-staff' | 'by-work' | 'closed' | null
  sent: { id: string; addressedTo: string }[]
  /** `others` are those already in the sender's team. */
  received: { id: string; from: string; others: string[] }[]
}

const fromStudentOf = (courseId: string): Prisma.TeamInvitationWhereInput => ({
  from: { enrolments: { some: { courseId, role: 'student', droppedAt: null } } },
})

/** Null for staff, and for an assignment without teams. */
export async function getOwnTeam(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<OwnTeam | null> {
  const found = await findAssignment(ctx, actor, ref)
  const { access, assignment } = found
  const { id: assignmentId, courseId, teamSize } = assignment
  if (teamSize === 1 || access.isStaff) return null
  const invitations = await ctx.db.teamInvitation.findMany({
    where: { assignmentId, OR: [{ fromId: actor.id }, { toId: actor.id }], ...fromStudentOf(courseId) },
    orderBy: { id: 'asc' },
  })
  const owners = await loadOwners(ctx, assignmentId, [
    ...new Set([actor.id, ...invitations.map(({ fromId }) => fromId)]),
  ])
  const current = await currentStudents(
    ctx,
    assignment,
    owners.flatMap(({ memberIds }) => memberIds),
  )
  const names = await namesInCourse(ctx, courseId, [...current])
  const ownerOf = (userId: string) => owners.find(({ memberIds }) => memberIds.includes(userId))!
  function teammatesOf(userId: string): string[] {
    const others = ownerOf(userId).memberIds.filter((id) => id !== userId)
    return others.flatMap((id) => names.get(id) ?? []).sort(byName)
  }

  let fixed: OwnTeam['fixed'] = null
  if (!assignment.studentsFormTeams) fixed = 'by-staff'
  else if (ownerOf(actor.id).hasWork) fixed = 'by-work'
  else if (!access.studentView && !mayChooseTeam(ctx, found)) fixed = 'closed'
  const open = fixed ? [] : invitations
  return {
    teamSize,
    teammates: teammatesOf(actor.id),
    fixed,
    sent: open.filter(({ fromId }) => fromId === actor.id).map(({ id, addressedTo }) => ({ id, addressedTo })),
    received: open
      .filter(({ toId, fromId }) => toId === actor.id && !ownerOf(fromId).hasWork)
      .map(({ id, fromId }) => ({ id, from: names.get(fromId) ?? '', others: teammatesOf(fromId) })),
  }
}

export interface WaitingInvitation {
  id: string
  from: string
  assignment: { slug: string; title: string }
}

/** Those in a course that the actor, who has no team there yet, can still accept. */
export async function listInvitations(
  ctx: Context,
  actor: Actor,
  ref: { course: string },
): Promise<WaitingInvitation[]> {
  const access = await requireRole(ctx, actor, ref.course, 'student')
  if (access.isStaff) return []
  const courseId = access.course.id
  // Most students have none, and for them this is the only query.
  if ((await ctx.db.teamInvitation.count({ where: { toId: actor.id } })) === 0) return []
  const rows = await ctx.db.teamInvitation.findMany({
    where: { toId: actor.id, assignment: { courseId }, ...fromStudentOf(courseId) },
    include: { assignment: true, from: namedIn(courseId) },
    orderBy: { id: 'asc' },
  })
  const waiting: WaitingInvitation[] = []
  for (const { id, assignment, from } of rows) {
    const found = await openAssignment(ctx, access, { ...assignment, items: [] })
    if (!found || !mayChooseTeam(ctx, found)) continue
    const owners = await loadOwners(ctx, assignment.id, [actor.id, from.id])
    if (owners.some(({ hasWork, teamId, memberIds }) => hasWork || (teamId && memberIds.includes(actor.id)))) continue
    waiting.push({
      id,
      from: withListedName(from).name,
      assignment: { slug: assignment.slug, title: assignment.title },
    })
  }
  return waiting
}
