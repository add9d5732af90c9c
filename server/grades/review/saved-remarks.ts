// Words that an item's markers share. A comment or a remark gets a copy, so removing one changes no feedback.
import { z } from 'zod'
import type { Context } from '../../base/context'
import { invalidField } from '../../base/errors'
import { fieldProblems } from '../../base/field-problems'
import { isId, parseInput, prose } from '../../base/input'
import { exerciseRef, findItem, type ExerciseRef } from '../../coursework/assignments/find-assignment'
import { requireUnarchived, type Actor } from '../../people/access'

export const MAX_REMARKS = 100
const MAX_LENGTH = 2000

export interface SavedRemark {
  id: string
  /** Markdown. */
  body: string
}

/** The oldest first, so that each keeps its place. */
export function loadRemarks(ctx: Context, itemId: string): Promise<SavedRemark[]> {
  return ctx.db.savedRemark.findMany({ where: { itemId }, select: { id: true, body: true }, orderBy: { id: 'asc' } })
}

const schema = exerciseRef.extend({
  remark: prose.trim().min(1, fieldProblems.empty).max(MAX_LENGTH, fieldProblems.remarkTooLong),
})

/** The same words are kept once. */
export function saveRemark(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<void> {
  return ctx.transaction(async () => {
    const { access, item } = await findItem(ctx, actor, input, 'assistant')
    requireUnarchived(access.course)
    const body = parseInput(schema, input).remark.replace(/\r\n?/g, '\n')
    await ctx.db.$executeRaw`select from "AssignmentItem" where id = ${item.id}::uuid for no key update`
    const saved = await loadRemarks(ctx, item.id)
    if (saved.some((remark) => remark.body === body)) return
    if (saved.length >= MAX_REMARKS) throw invalidField('remark', 'tooManyRemarks')
    await ctx.db.savedRemark.create({ data: { itemId: item.id, body } })
  })
}

/** One that another marker has removed already is no error. */
export async function removeRemark(ctx: Context, actor: Actor, input: ExerciseRef & { id: string }): Promise<void> {
  const { access, item } = await findItem(ctx, actor, input, 'assistant')
  requireUnarchived(access.course)
  if (isId(input.id)) await ctx.db.savedRemark.deleteMany({ where: { id: input.id, itemId: item.id } })
}
