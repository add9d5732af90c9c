import type { Assignment, Course } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { recordAudit } from '../../base/record-audit'
import { addCalendarDays } from '../../base/time'
import { loadTerms } from '../assignments/load-terms'
import { lockTeams } from '../assignments/team-settings'
import type { Terms } from '../assignments/terms'

type InCourse = Assignment & { course: Course }

const isEarlier = (a: Date | null, b: Date | null): boolean => a !== null && b !== null && a < b

/** Gives the members an extension for whatever the team has just lost of the terms that it had. */
async function keepTerms(ctx: Context, actorId: string, assignment: InCourse, userIds: string[], had: Terms) {
  const { course } = assignment
  const [has] = await loadTerms(ctx, course, assignment, userIds)
  const extraAttempts = (had.attemptLimit ?? 0) - (has.attemptLimit ?? 0)
  const times: { dueAt?: Date; closesAt?: Date } = {}
  if (isEarlier(has.dueAt, had.dueAt)) {
    const dueAt = addCalendarDays(had.dueAt!, -has.lateDays, course.timeZone)
    // An extension's due time moves the close, which late days never did.
    times.dueAt = isEarlier(had.closesAt, dueAt) ? had.closesAt! : dueAt
  }
  if (isEarlier(has.closesAt, had.closesAt)) times.closesAt = had.closesAt!
  if (extraAttempts === 0 && Object.keys(times).length === 0) return
  for (const userId of userIds) {
    const key = { assignmentId: assignment.id, userId }
    await ctx.db.extension.upsert({
      where: { assignmentId_userId: key },
      create: { ...key, ...times, extraAttempts },
      update: { ...times, extraAttempts: { increment: extraAttempts } },
    })
    const details = { assignment: assignment.slug, keptFromTeammate: true }
    await recordAudit(ctx, { action: 'extension.set', courseId: course.id, actorId, subjectId: userId, details })
  }
}

/**
 * For a person who is about to be erased. The others keep the work, and the deadline that it was handed in under.
 * A team that has nobody else goes, with its work.
 */
export async function leaveTeamsForGood(ctx: Context, actorId: string, userId: string): Promise<void> {
  const assignments = await ctx.db.assignment.findMany({
    where: { teams: { some: { members: { some: { userId } } } } },
    include: { course: true },
    orderBy: { id: 'asc' },
  })
  for (const assignment of assignments) {
    const assignmentId = assignment.id
    await lockTeams(ctx, assignmentId)
    const team = { assignmentId, members: { some: { userId } } }
    const others = await ctx.db.teamMember.findMany({ where: { team, userId: { not: userId } } })
    if (others.length === 0) {
      await ctx.db.team.deleteMany({ where: team })
      continue
    }
    const [had] = await loadTerms(ctx, assignment.course, assignment, [userId])
    await ctx.db.teamMember.deleteMany({ where: { assignmentId, userId } })
    await keepTerms(
      ctx,
      actorId,
      assignment,
      others.map((member) => member.userId),
      had,
    )
  }
  // Each work holds its own seed, so only those that are not begun get another.
  await ctx.db.$executeRaw`
    update "Team" team set "seedId" = coalesce((select "userId" from "TeamMember" where "teamId" = team.id limit 1), id)
    where "seedId" = ${userId}::uuid`
}
