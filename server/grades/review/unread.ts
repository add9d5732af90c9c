import { randomUUID } from 'node:crypto'
import type { Localized } from '../../../grader/pack'
import { findCourseAccess, type Actor } from '../../people/access'
import { findItem, openAssignment, type ExerciseRef } from '../../coursework/assignments/find-assignment'
import type { Context } from '../../base/context'
import { isId } from '../../base/input'
import { summarizeItem } from '../../coursework/assignments/item-outline'

/** For these people alone. Call it in the transaction that gives the feedback. */
export async function flagUnread(ctx: Context, works: { userId: string; itemId: string }[]): Promise<void> {
  const [userIds, itemIds] = [works.map(({ userId }) => userId), works.map(({ itemId }) => itemId)]
  await ctx.db.$executeRaw`
    insert into "UnreadFeedback" ("userId", "itemId", stamp)
    select distinct "userId", "itemId", ${randomUUID()}::text
    from unnest(${userIds}::uuid[], ${itemIds}::uuid[]) work ("userId", "itemId") order by 1, 2
    on conflict ("userId", "itemId") do update set stamp = excluded.stamp`
}

/** For everyone whose works these are. */
export async function flagWorksUnread(ctx: Context, workIds: string[]): Promise<void> {
  const people = await ctx.db.$queryRaw<{ userId: string; itemId: string }[]>`
    select coalesce("ownerId", "userId") as "userId", "itemId" from "Work" left join "TeamMember" using ("teamId")
    where id = any(${workIds}::uuid[])`
  await flagUnread(ctx, people)
}

export interface Unread extends ExerciseRef {
  title: Localized<string>
}

/** Where the actor has new feedback that they may read, in all their courses. */
export async function listUnread(ctx: Context, actor: Actor): Promise<Unread[]> {
  const rows = await ctx.db.unreadFeedback.findMany({
    where: { userId: actor.id, item: { withdrawnAt: null } },
    select: { item: { include: { assignment: { include: { course: true } } } } },
    orderBy: { itemId: 'asc' },
  })
  const unread: Unread[] = []
  for (const { item } of rows) {
    const { assignment, exercise } = item
    const access = await findCourseAccess(ctx, actor, assignment.course)
    const found = access && (await openAssignment(ctx, access, { ...assignment, items: [item] }))
    if (!found || found.held || found.sealed) continue
    const { title } = await summarizeItem(ctx, item)
    unread.push({ course: assignment.course.slug, assignment: assignment.slug, exercise, title })
  }
  return unread
}

/** `stamp` is the one that came with the feedback that was read. */
export async function markRead(ctx: Context, actor: Actor, input: ExerciseRef & { stamp: string }): Promise<void> {
  const { item } = await findItem(ctx, actor, input)
  if (!isId(input.stamp)) return
  await ctx.db.unreadFeedback.deleteMany({ where: { userId: actor.id, itemId: item.id, stamp: input.stamp } })
}
