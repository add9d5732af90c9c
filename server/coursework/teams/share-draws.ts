import type { Draw } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { worksOf } from '../../people/whose-work'
import { seedIdOf, type Group } from './plan-groups'

async function answeredQuestions(ctx: Context, assignmentId: string, userId: string): Promise<string[]> {
  const items = await ctx.db.assignmentItem.findMany({
    where: { assignmentId, kind: 'question', submissions: { some: { work: worksOf(userId) } } },
    orderBy: { position: 'asc' },
  })
  return items.map(({ exercise }) => exercise)
}

/**
 * Once the works have moved. A group has the draw that goes with its seeds, and every question that its work has
 * answers to. Anyone else draws again, and so gets the questions that they had on their own.
 */
export async function shareDraws(ctx: Context, assignmentId: string, groups: Group[]): Promise<void> {
  const rows = await ctx.db.draw.findMany({ where: { assignmentId } })
  if (rows.length === 0) return
  const stored = new Map(rows.map(({ userId, questions }) => [userId, questions]))
  const data: Draw[] = []
  for (const group of groups) {
    const [first, second] = group.inherits
    const kept = first?.seedId === seedIdOf(group) && first.memberIds.map((userId) => stored.get(userId)).find(Boolean)
    if (!kept) continue
    const answered = second?.hasWork ? await answeredQuestions(ctx, assignmentId, group.memberIds[0]) : []
    const questions = [...new Set([...kept, ...answered])]
    data.push(...group.memberIds.map((userId) => ({ assignmentId, userId, questions })))
  }
  await ctx.db.draw.deleteMany({
    where: { assignmentId, userId: { in: groups.flatMap(({ memberIds }) => memberIds) } },
  })
  await ctx.db.draw.createMany({ data, skipDuplicates: true })
}
