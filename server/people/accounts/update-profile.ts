import { z } from 'zod'
import { locales } from '../../../grader/message'
import type { Actor } from '../access'
import type { Context } from '../../base/context'
import { line, parseInput } from '../../base/input'
import { changeDetails } from './change-details'

const schema = z.object({ name: line.optional(), locale: z.enum(locales).nullable().optional() })

export async function updateProfile(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<void> {
  const { name, locale } = parseInput(schema, input)
  await ctx.transaction(async () => {
    const user = await ctx.db.user.update({ where: { id: actor.id }, data: { locale } })
    await changeDetails(ctx, actor.id, user, { name })
  })
}
