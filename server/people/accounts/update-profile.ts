import { z } from 'zod'
import { locales } from '../../../grader/message'
import type { Actor } from '../access'
import type { Context } from '../../base/context'
import { line, parseInput } from '../../base/input'

const schema = z.object({ name: line.optional(), locale: z.enum(locales).nullable().optional() })

export async function updateProfile(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<void> {
  await ctx.db.user.update({ where: { id: actor.id }, data: parseInput(schema, input) })
}
