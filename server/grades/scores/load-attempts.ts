import type { Context } from '../../base/context'
import type { Attempt } from './score'

type Outcome = Omit<Attempt, 'id' | 'userId' | 'receivedAt'>

/** Each user's attempts in the order of submission, in the users' order. */
export async function loadAttempts(ctx: Context, itemIds: string[], userIds: string[]): Promise<Attempt[][]> {
  // A class has many submissions but few outcomes. A row for each submission would cost the driver and Prisma several
  // times what it costs the database, so those of one outcome come as one text: four JSON values for each.
  // Item by item, the grouping stays within the database's working memory.
  const outcomes = await ctx.db.$queryRaw<(Outcome & { packed: string })[]>`
    select item as "itemId", outcome.* from unnest(${itemIds}::uuid[]) item, lateral (
      select points, "maxPoints", verdict, "failedCheck", "messageKey", string_agg(
        concat('"', id, '",', place - 1, ',', sequence, ',', (date_part('epoch', "receivedAt") * 1000)::bigint), ','
      ) as packed
      from "Submission" join unnest(${userIds}::uuid[]) with ordinality as asked("userId", place) using ("userId")
      where "itemId" = item
      group by points, "maxPoints", verdict, "failedCheck", "messageKey"
    ) outcome`

  const byUser = userIds.map((): (Attempt & { sequence: number })[] => [])
  for (const { itemId, verdict, points, maxPoints, failedCheck, messageKey, packed } of outcomes) {
    const values: (string | number)[] = JSON.parse(`[${packed}]`)
    for (let at = 0; at < values.length; at += 4) {
      const id = values[at] as string
      const place = values[at + 1] as number
      const sequence = values[at + 2] as number
      const receivedAt = new Date(values[at + 3])
      const userId = userIds[place]
      byUser[place].push({
        sequence,
        id,
        itemId,
        userId,
        receivedAt,
        verdict,
        points,
        maxPoints,
        failedCheck,
        messageKey,
      })
    }
  }
  return byUser.map((attempts) => attempts.sort((a, b) => a.sequence - b.sequence))
}
