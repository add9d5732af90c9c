import type { AssignmentItem } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import type { NewItem } from './assignment-fields'
import { removedCriteriaOf, rubricOf, worthOf } from './rubric'

/** To two decimals. Nothing has no shares, so points that come from or go to a maximum of 0 stay as they are. */
function sameShare(points: number, from: number, to: number): number {
  if (from === to || from === 0 || to === 0) return points
  return Math.round((Math.min(points, from) * to * 100) / from) / 100
}

async function scaleOverrides(ctx: Context, itemId: string, from: number, to: number): Promise<void> {
  const overrides = await ctx.db.override.findMany({ where: { itemId } })
  const userIds = overrides.map(({ userId }) => userId)
  const scaled = overrides.map(({ points }) => sameShare(points, from, to))
  await ctx.db.$executeRaw`
    update "Override" o set points = scaled.points
    from unnest(${userIds}::uuid[], ${scaled}::float8[]) scaled ("userId", points)
    where o."itemId" = ${itemId}::uuid and o."userId" = scaled."userId"`
}

async function scaleMarks(ctx: Context, old: AssignmentItem, item: NewItem): Promise<void> {
  const from = new Map([...removedCriteriaOf(old), ...rubricOf(old)].map(({ id, points }) => [id, points]))
  const changed = rubricOf(item).filter(({ id, points }) => from.has(id) && from.get(id) !== points)
  if (changed.length === 0) return
  const to = new Map(changed.map(({ id, points }) => [id, points]))
  const reviews = await ctx.db.review.findMany({ where: { work: { itemId: old.id } }, omit: { remark: true } })
  const scaled = reviews.map(({ marksJson }) => {
    const marks = Object.entries<number>(JSON.parse(marksJson))
    const scale = (id: string, points: number): number =>
      to.has(id) ? sameShare(points, from.get(id)!, to.get(id)!) : points
    return JSON.stringify(Object.fromEntries(marks.map(([id, points]) => [id, scale(id, points)])))
  })
  await ctx.db.$executeRaw`
    update "Review" r set "marksJson" = scaled.marks, revision = revision + 1
    from unnest(${reviews.map(({ workId }) => workId)}::uuid[], ${scaled}::text[]) scaled ("workId", marks)
    where r."workId" = scaled."workId" and r."marksJson" <> scaled.marks`
}

/** When an item or a criterion becomes worth more or less, 15 of 20 stays three quarters. */
export async function keepShares(ctx: Context, old: AssignmentItem, item: NewItem): Promise<void> {
  if (old.points === item.points && old.rubricJson === item.rubricJson) return
  // Marking locks the work, so no marks are saved between the reading and the writing here.
  await ctx.db.$executeRaw`select from "Work" where "itemId" = ${old.id}::uuid order by id for no key update`
  await scaleOverrides(ctx, old.id, worthOf(old), worthOf(item))
  await scaleMarks(ctx, old, item)
}
