import type { Prisma, SubmissionKind } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { list } from '../../base/database/list'
import type { Attempt, ScoreInputs } from './score'

type Outcome = Omit<Attempt, 'id' | 'userId' | 'receivedAt'> & { kind: SubmissionKind; packed: string }
type Sequenced = Attempt & { sequence: number }

const inOrder = (a: Sequenced, b: Sequenced): number => a.sequence - b.sequence

/**
 * For a statement: the users' works as `(id, "itemId", place)`, where `place` counts the users from 1. A team's work
 * comes once for each of its members. Without `hasTeams` the plan has no step for teams.
 */
export function worksByPlace(ctx: Context, userIds: string[], hasTeams: boolean): Prisma.Sql {
  const asked = ctx.sql`unnest(${list(ctx, userIds)}::uuid[]) with ordinality as asked("userId", place)`
  const own = ctx.sql`select id, "itemId", place from "Work" join ${asked} on "userId" = "ownerId"`
  if (!hasTeams) return ctx.sql`(${own})`
  return ctx.sql`(${own} union all
    select id, "itemId", place from "Work" join "TeamMember" using ("teamId") join ${asked} using ("userId"))`
}

/** What each user or their team has handed in, in the users' order. */
export async function loadSubmissions(
  ctx: Context,
  itemIds: string[],
  userIds: string[],
  hasTeams: boolean,
): Promise<Pick<ScoreInputs, 'attempts' | 'answers'>[]> {
  // A class has many submissions but few outcomes. A row for each submission would cost the driver and Prisma several
  // times what it costs the database, so those of one outcome come as one text: four JSON values for each.
  // Item by item, the grouping stays within the database's working memory.
  const outcomes = await ctx.db.$queryRaw<Outcome[]>`
    select item as "itemId", outcome.* from unnest(${list(ctx, itemIds)}::uuid[]) item, lateral (
      select kind::text, points, "maxPoints", verdict, "failedCheck", "messageKey", string_agg(
        concat('"', s.id, '",', place - 1, ',', sequence, ',', (date_part('epoch', "receivedAt") * 1000)::bigint), ','
      ) as packed
      from ${worksByPlace(ctx, userIds, hasTeams)} work join "Submission" s on s."workId" = work.id
      where work."itemId" = item and s."itemId" = item
      group by kind, points, "maxPoints", verdict, "failedCheck", "messageKey"
    ) outcome`

  const byUser = userIds.map((): Record<SubmissionKind, Sequenced[]> => ({ code: [], text: [] }))
  for (const { itemId, kind, verdict, points, maxPoints, failedCheck, messageKey, packed } of outcomes) {
    const values: (string | number)[] = JSON.parse(`[${packed}]`)
    for (let at = 0; at < values.length; at += 4) {
      const id = values[at] as string
      const place = values[at + 1] as number
      const sequence = values[at + 2] as number
      const receivedAt = new Date(values[at + 3])
      const userId = userIds[place]
      byUser[place][kind].push({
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
  return byUser.map(({ code, text }) => ({ attempts: code.sort(inOrder), answers: text.sort(inOrder) }))
}
