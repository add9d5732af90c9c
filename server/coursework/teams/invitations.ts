// What students do with teams. It ends once either side has work: after that, changing teams would be a way to read
// another's work, or to get the attempts back.
import { z } from 'zod'
import type { Context } from '../../base/context'
import { AppError, invalidField, notFound } from '../../base/errors'
import { isId, line, parseInput } from '../../base/input'
import { spend, type Limit } from '../../base/rate-limit'
import { foldText } from '../../base/text'
import type { Actor } from '../../people/access'
import { assignmentRef, findAssignment, type AssignmentRef, type FoundAssignment } from '../assignments/find-assignment'
import { termsFor } from '../assignments/load-terms'
import { phaseAt, type Terms } from '../assignments/terms'
import { auditRegrouping } from './audit-regrouping'
import { findAndLockTeams, teamFull } from './find-teams'
import { currentStudents, loadOwners } from './load-owners'
import { regroup } from './regroup'

/** A try tells whether someone is in the course, so a script must not be able to go through a list. */
const TRIES: Limit = { name: 'team-invitations', uses: 20, seconds: 3600 }

const takesWork = (terms: Terms, now: Date): boolean => ['open', 'late'].includes(phaseAt(terms, now))
const teamsClosed = (): AppError => new AppError('teams-closed', 'Only an instructor can change teams here now.')

/** Whether the actor may invite, accept and leave, as long as there is no work. */
export function mayChooseTeam(ctx: Context, { access, assignment, terms }: FoundAssignment): boolean {
  if (access.isStaff || access.studentView || access.course.archivedAt) return false
  return assignment.teamSize > 1 && assignment.studentsFormTeams && takesWork(terms, ctx.now())
}

async function lockAsStudent(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<FoundAssignment> {
  const found = await findAndLockTeams(ctx, actor, ref, 'student')
  if (found.access.isStaff || found.access.studentView) throw new AppError('forbidden', 'Only students are in teams.')
  if (!mayChooseTeam(ctx, found)) throw teamsClosed()
  return found
}

/** The current students in a person's team, or that person alone. Refuses once they have work. */
async function membersWithoutWork(ctx: Context, { assignment }: FoundAssignment, userId: string): Promise<string[]> {
  const [{ memberIds, hasWork }] = await loadOwners(ctx, assignment.id, [userId])
  if (hasWork) throw new AppError('team-has-work', 'There is work already, so only an instructor can change this.')
  return [...(await currentStudents(ctx, assignment, memberIds))]
}

/** Only by a whole address, login or name, so that nobody can browse the roster. */
async function findClassmate(ctx: Context, { access }: FoundAssignment, typed: string): Promise<string> {
  const classmates = await ctx.db.$queryRaw<{ id: string; name: string; identifiers: (string | null)[] }[]>`
    select u.id, coalesce(e."listedName", u.name) as name,
      array[u.email, u.login, u."listedEmail", e."listedEmail", e."listedLogin"] as identifiers
    from "Enrolment" e join "User" u on u.id = e."userId"
    where e."courseId" = ${access.course.id}::uuid and e.role = 'student' and e."droppedAt" is null
      and u.id <> ${access.actor.id}::uuid`
  const spelling = (name: string): string =>
    foldText(name)
      .split(/[\s,]+/)
      .filter(Boolean)
      .sort()
      .join(' ')
  const [lowerCase, words] = [typed.toLowerCase(), spelling(typed)]
  const identified = classmates.filter(({ identifiers }) => identifiers.includes(lowerCase))
  const matches = identified.length > 0 ? identified : classmates.filter(({ name }) => spelling(name) === words)
  if (matches.length !== 1)
    throw invalidField('classmate', matches.length > 1 ? 'severalClassmates' : 'noSuchClassmate')
  return matches[0].id
}

const inviteSchema = assignmentRef.extend({ classmate: line })

/** The sender is not told whether the other has a team or work. Inviting someone again changes nothing. */
export async function inviteToTeam(ctx: Context, actor: Actor, input: z.input<typeof inviteSchema>): Promise<void> {
  await findAssignment(ctx, actor, input)
  // Outside the transaction, so that a refusal does not give the try back.
  await spend(ctx, TRIES, actor.id)
  await ctx.transaction(async () => {
    const found = await lockAsStudent(ctx, actor, input)
    const { id: assignmentId, teamSize } = found.assignment
    const { classmate } = parseInput(inviteSchema, input)
    const members = await membersWithoutWork(ctx, found, actor.id)
    const toId = await findClassmate(ctx, found, classmate)
    if (members.includes(toId)) return
    if (members.length >= teamSize) throw teamFull(teamSize)
    const data = { assignmentId, fromId: actor.id, toId, addressedTo: classmate, createdAt: ctx.now() }
    await ctx.db.teamInvitation.createMany({ data, skipDuplicates: true })
  })
}

type InvitationRef = AssignmentRef & { id: string }

export function acceptInvitation(ctx: Context, actor: Actor, ref: InvitationRef): Promise<void> {
  return ctx.transaction(async () => {
    const found = await lockAsStudent(ctx, actor, ref)
    const { access, assignment } = found
    const where = { id: ref.id, assignmentId: assignment.id, toId: actor.id }
    const invitation = isId(ref.id) && (await ctx.db.teamInvitation.findFirst({ where }))
    if (!invitation) throw notFound('invitation')
    if ((await membersWithoutWork(ctx, found, actor.id)).length > 1) {
      throw new AppError('already-in-team', 'Leave your team first.')
    }
    const members = await membersWithoutWork(ctx, found, invitation.fromId)
    if (!members.includes(invitation.fromId)) throw notFound('invitation')
    if (members.length >= assignment.teamSize) throw teamFull(assignment.teamSize)
    // Or an extension of the actor's would open the assignment again for those for whom it has closed.
    if (!takesWork(await termsFor(ctx, access, assignment, invitation.fromId), ctx.now())) throw teamsClosed()
    await auditRegrouping(ctx, found, await regroup(ctx, assignment, { teams: [[...members, actor.id]] }))
  })
}

/** Declines one to the actor, or withdraws one from them. */
export async function endInvitation(ctx: Context, actor: Actor, ref: InvitationRef): Promise<void> {
  const { assignment } = await findAssignment(ctx, actor, ref)
  const where = { id: ref.id, assignmentId: assignment.id, OR: [{ fromId: actor.id }, { toId: actor.id }] }
  if (!isId(ref.id) || (await ctx.db.teamInvitation.deleteMany({ where })).count === 0) throw notFound('invitation')
}

export function leaveTeam(ctx: Context, actor: Actor, ref: AssignmentRef): Promise<void> {
  return ctx.transaction(async () => {
    const found = await lockAsStudent(ctx, actor, ref)
    const { assignment } = found
    await membersWithoutWork(ctx, found, actor.id)
    // They were invitations to the team that is left.
    await ctx.db.teamInvitation.deleteMany({ where: { assignmentId: assignment.id, fromId: actor.id } })
    await auditRegrouping(ctx, found, await regroup(ctx, assignment, { alone: [actor.id] }))
  })
}
