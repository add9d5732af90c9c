// A merge moves what a person has in a course. It never moves a way to sign in, so it lets nobody into another account.
import type { Context } from '../../base/context'
import { inCourse, type Clash, type Move, type Mover } from './move'
import { moveEnrolment, moveExamStarts, moveExcusals, moveExtensions, moveLateDays } from './move-terms'
import { moveDrafts, moveDraws, moveOverrides, moveSubmissions, moveUnread, moveWorks } from './move-work'
import { endInvitations, moveTeams } from './move-teams'

/** By the relation of `User`. A test checks that each relation is here or in one of the two lists below. */
export const movers: Record<string, Mover> = {
  enrolments: moveEnrolment,
  teams: moveTeams,
  invitationsSent: endInvitations,
  invitationsReceived: endInvitations,
  works: moveWorks,
  submissions: moveSubmissions,
  drafts: moveDrafts,
  overrides: moveOverrides,
  unread: moveUnread,
  extensions: moveExtensions,
  examStarts: moveExamStarts,
  draws: moveDraws,
  excusals: moveExcusals,
  lateDayUses: moveLateDays,
  async replacedDrafts({ db }, move) {
    await db.replacedDraft.updateMany({
      where: { userId: move.fromId, item: inCourse(move) },
      data: { userId: move.toId },
    })
  },
  async files({ db }, move) {
    await db.storedFile.updateMany({
      where: { uploaderId: move.fromId, item: inCourse(move) },
      data: { uploaderId: move.toId },
    })
  },
  async requests({ db }, move) {
    await db.regradeRequest.updateMany({
      where: { userId: move.fromId, work: { item: inCourse(move) } },
      data: { userId: move.toId },
    })
  },
  async announcements({ db }, { courseId, fromId, toId }) {
    await db.announcement.updateMany({ where: { courseId, authorId: fromId }, data: { authorId: toId } })
  },
  async comments({ db }, move) {
    await db.comment.updateMany({
      where: { authorId: move.fromId, submission: { item: inCourse(move) } },
      data: { authorId: move.toId },
    })
  },
  async reviewsGiven({ db }, move) {
    await db.review.updateMany({
      where: { reviewerId: move.fromId, work: { item: inCourse(move) } },
      data: { reviewerId: move.toId },
    })
  },
  async auditActions({ db }, { courseId, fromId, toId }) {
    await db.auditEntry.updateMany({ where: { courseId, actorId: fromId }, data: { actorId: toId } })
  },
  async auditSubjects({ db }, { courseId, fromId, toId }) {
    await db.auditEntry.updateMany({ where: { courseId, subjectId: fromId }, data: { subjectId: toId } })
  },
}

/** These end when the emptied account is deleted. */
export const endWithAccount = ['sessions', 'signInLinks', 'apiTokens']
/** These stay where they are, and keep the account from being deleted. */
export const stayWithAccount = ['identities']

/** Call it in a transaction that has locked both users. Checks no right. */
export async function moveMember(ctx: Context, move: Move): Promise<Clash[]> {
  // Whoever hands in or marks now waits, as for `lockWork`.
  await ctx.db.$executeRaw`
    select from "Work" where "ownerId" in (${move.fromId}::uuid, ${move.toId}::uuid) order by id for update`
  const clashes: Clash[] = []
  for (const mover of Object.values(movers)) clashes.push(...((await mover(ctx, move)) ?? []))
  return clashes
}

/** Deletes an account that has no right, and nothing left in any relation. Its entries in the server's log go to `heirId`. */
export async function deleteIfEmptied({ db }: Context, id: string, heirId: string): Promise<boolean> {
  const { _count, isAdmin, canCreateCourses } = await db.user.findUniqueOrThrow({
    where: { id },
    include: { _count: true },
  })
  const disposable = [...endWithAccount, 'auditActions', 'auditSubjects']
  const holdsSomething = Object.entries(_count).some(([relation, count]) => count > 0 && !disposable.includes(relation))
  if (isAdmin || canCreateCourses || holdsSomething) return false
  await db.auditEntry.updateMany({ where: { actorId: id }, data: { actorId: heirId } })
  await db.auditEntry.updateMany({ where: { subjectId: id }, data: { subjectId: heirId } })
  await db.user.delete({ where: { id } })
  return true
}
