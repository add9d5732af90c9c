import type { Context } from '../context'
import type { Attempt } from './score'

type Packed = [
  id: string,
  item: number,
  userId: string,
  receivedAt: number,
  verdict: Attempt['verdict'],
  points: number | null,
  maxPoints: number | null,
  failedCheck: string | null,
  messageKey: string | null,
]

/** In the order of submission. */
export async function loadAttempts(ctx: Context, itemIds: string[], userIds: string[]): Promise<Attempt[]> {
  // As one JSON text, because the driver and Prisma take far longer over a class's rows than the database does.
  const [{ json }] = await ctx.db.$queryRaw<{ json: string | null }[]>`
    select json_agg(json_build_array(id, array_position(${itemIds}::uuid[], "itemId"), "userId",
      (date_part('epoch', "receivedAt") * 1000)::bigint, verdict, points, "maxPoints", "failedCheck", "messageKey")
      order by sequence)::text as json
    from "Submission" where "itemId" = any(${itemIds}::uuid[]) and "userId" = any(${userIds}::uuid[])`
  const rows: Packed[] = JSON.parse(json ?? '[]')
  return rows.map(([id, item, userId, time, verdict, points, maxPoints, failedCheck, messageKey]) => ({
    id,
    itemId: itemIds[item - 1],
    userId,
    receivedAt: new Date(time),
    verdict,
    points,
    maxPoints,
    failedCheck,
    messageKey,
  }))
}
