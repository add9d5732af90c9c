import type { Prisma } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { maySeeWorkOf, type CourseAccess } from '../../people/access'
import { worksOf } from '../../people/whose-work'

/** Finds the work that counts for a person on an item. A `teamSize` of 1 makes the query simpler, for paths that are hot. */
export function workOf(itemId: string, userId: string, teamSize?: number): Prisma.WorkWhereInput {
  return teamSize === 1 ? { itemId, ownerId: userId } : { itemId, AND: [worksOf(userId)] }
}

/** For a statement: the ids of the members of the team that has this work, or null if it is one person's. */
export function teamMemberIds({ sql }: Context, workId: Prisma.Sql): Prisma.Sql {
  return sql`(
    select array_agg(member."userId"::text order by member."userId") from "Work" shared
    join "TeamMember" member on member."teamId" = shared."teamId" where shared.id = ${workId})`
}

/** The ids of those for whom a work counts: its owner, or its team's members. */
export async function peopleOfWork(ctx: Context, workId: string): Promise<string[]> {
  const [{ ids }] = await ctx.db.$queryRaw<{ ids: string[] }[]>`
    select coalesce(${teamMemberIds(ctx, ctx.sql`work.id`)}, array["ownerId"::text]) as ids
    from "Work" work where id = ${workId}::uuid`
  return ids
}

/** The first of a work's people whose work the actor may see, or null if the work is not for the actor to see. */
export async function firstVisible(ctx: Context, access: CourseAccess, userIds: string[]): Promise<string | null> {
  for (const userId of userIds) if (await maySeeWorkOf(ctx, access, userId)) return userId
  return null
}
