import { createHmac } from 'node:crypto'
import type { AssignmentItem } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { newId } from '../../base/database/new-id'
import { AppError } from '../../base/errors'
import { lockUser } from '../../people/accounts/lock-user'
import { workOf } from './work-of'

export interface LockedWork {
  id: string
  itemId: string
  seed: string
  /** Of the team whose work it is. */
  memberIds?: string[]
}

/** The same for every attempt, so sending again rerolls nothing; and unguessable without the server's secret. */
function drawSeed(ctx: Context, seedId: string, item: AssignmentItem): string {
  const hmac = createHmac('sha256', ctx.seedSecret).update(`${seedId} ${item.assignmentId} ${item.exercise}`)
  return hmac.digest().readBigUInt64BE().toString()
}

/** The seed that `lockWork` would give now. It begins no work. */
export async function seedOf(ctx: Context, item: AssignmentItem, userId: string): Promise<string> {
  const work = await ctx.db.work.findFirst({ where: workOf(item.id, userId) })
  if (work?.seed) return work.seed
  const team = await ctx.db.team.findFirst({
    where: { assignmentId: item.assignmentId, members: { some: { userId } } },
  })
  return drawSeed(ctx, team?.seedId ?? userId, item)
}

/** One statement, which also locks the sender. It does nothing if the assignment's `teamSize` is above `largestTeam`. */
async function lockOwnWork(
  ctx: Context,
  item: AssignmentItem,
  userId: string,
  senderId: string | null,
  largestTeam: number | null,
): Promise<LockedWork | undefined> {
  const [work] = await ctx.db.$queryRaw<LockedWork[]>`
    insert into "Work" (id, "itemId", "ownerId", seed)
    select ${newId()}::uuid, ${item.id}::uuid, ${userId}::uuid, ${drawSeed(ctx, userId, item)}
    from (select count(*) from (select from "User" where id = ${senderId}::uuid for no key update) sender) locked
    where not exists (select from "Assignment" where id = ${item.assignmentId}::uuid and "teamSize" > ${largestTeam}::int)
    on conflict ("itemId", "ownerId") do update set seed = coalesce("Work".seed, excluded.seed)
    returning id, "itemId", seed`
  return work
}

interface Membership {
  teamId: string
  seedId: string
  memberIds: string[]
  isStudent: boolean
}

/** Holds off `lockTeams`. Read the teams by a later statement, which sees whatever this one had to wait for. */
async function holdTeams(ctx: Context, assignmentId: string): Promise<void> {
  await ctx.db.$executeRaw`select from "Assignment" where id = ${assignmentId}::uuid for share`
}

async function lockWorkAmongTeams(
  ctx: Context,
  item: AssignmentItem,
  userId: string,
  senderId: string | null,
): Promise<LockedWork> {
  if (senderId) await lockUser(ctx, senderId)
  await holdTeams(ctx, item.assignmentId)
  const [membership] = await ctx.db.$queryRaw<Membership[]>`
    select team.id as "teamId", team."seedId", e.role = 'student' as "isStudent",
      array(select "userId"::text from "TeamMember" where "teamId" = team.id) as "memberIds"
    from "TeamMember" own join "Team" team on team.id = own."teamId" join "Assignment" a on a.id = own."assignmentId"
    left join "Enrolment" e on e."courseId" = a."courseId" and e."userId" = own."userId"
    where own."assignmentId" = ${item.assignmentId}::uuid and own."userId" = ${userId}::uuid`
  if (!membership) return (await lockOwnWork(ctx, item, userId, null, null))!

  const { teamId, seedId, memberIds, isStudent } = membership
  // Staff have no deadline and no limit of attempts, so what they try out must never count for students.
  if (senderId && !isStudent) {
    throw new AppError('staff-in-team', 'You are still in a team from your time as a student. Have it changed first.')
  }
  const [work] = await ctx.db.$queryRaw<LockedWork[]>`
    insert into "Work" (id, "itemId", "teamId", seed)
    values (${newId()}::uuid, ${item.id}::uuid, ${teamId}::uuid, ${drawSeed(ctx, seedId, item)})
    on conflict ("teamId", "itemId") do update set seed = coalesce("Work".seed, excluded.seed)
    returning id, "itemId", seed`
  return { ...work, memberIds }
}

/**
 * The work that counts for a person on an item, their own or their team's, begun if there is none. Until the transaction
 * ends, others who would change it wait, and the person's team stays as it is. With `senderId`, it first does what
 * `lockUser` does. On an assignment without teams all this is one statement.
 */
export async function lockWork(
  ctx: Context,
  item: AssignmentItem,
  userId: string,
  senderId: string | null = null,
): Promise<LockedWork> {
  const own = await lockOwnWork(ctx, item, userId, senderId, 1)
  return own ?? ctx.transaction(() => lockWorkAmongTeams(ctx, item, userId, senderId))
}

/** `lockWork` for a whole class, in a few statements. Each work comes once, with all for whom it counts. */
export async function lockWorks(
  ctx: Context,
  item: AssignmentItem,
  userIds: string[],
): Promise<{ id: string; userIds: string[] }[]> {
  await holdTeams(ctx, item.assignmentId)
  // In a fixed order, so that two callers cannot wait for each other.
  const owners = await ctx.db.$queryRaw<{ id: string; isTeam: boolean; seedId: string; userIds: string[] }[]>`
    select coalesce(team.id, asked.id) as id, team.id is not null as "isTeam", coalesce("seedId", asked.id) as "seedId",
      array_agg(distinct coalesce(mate."userId", asked.id)::text) as "userIds"
    from unnest(${userIds}::uuid[]) asked (id)
    left join "TeamMember" own on own."assignmentId" = ${item.assignmentId}::uuid and own."userId" = asked.id
    left join "Team" team on team.id = own."teamId" left join "TeamMember" mate on mate."teamId" = team.id
    group by 1, 2, 3 order by 1`
  const ownerIds = owners.map(({ id, isTeam }) => (isTeam ? null : id))
  const teamIds = owners.map(({ id, isTeam }) => (isTeam ? id : null))
  await ctx.db.$executeRaw`
    insert into "Work" ("itemId", id, "ownerId", "teamId", seed)
    select ${item.id}::uuid, * from unnest(${owners.map(() => newId())}::uuid[], ${ownerIds}::uuid[], ${teamIds}::uuid[],
      ${owners.map(({ seedId }) => drawSeed(ctx, seedId, item))}::text[])
    on conflict do nothing`
  const works = await ctx.db.$queryRaw<{ id: string; owner: string }[]>`
    select id, coalesce("teamId", "ownerId") as owner from "Work"
    where "itemId" = ${item.id}::uuid and coalesce("teamId", "ownerId") = any(${owners.map(({ id }) => id)}::uuid[])
    order by owner for no key update`
  const people = new Map(owners.map(({ id, userIds }) => [id, userIds]))
  return works.map(({ id, owner }) => ({ id, userIds: people.get(owner)! }))
}
