import { z } from 'zod'
import { requireAdmin, type Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { fieldProblems } from '../../base/field-problems'
import { parseInput } from '../../base/input'
import { findCourse, givePack, type GivenPack } from './give-pack'

const schema = z.object({
  course: z.string(),
  source: z
    .string()
    .trim()
    .min(1, fieldProblems.empty)
    .max(2000)
    .regex(/^\P{Cc}*$/u, fieldProblems.notOneLine),
})

/** An administrator's right, because without bubblewrap a pack's code is trusted code. */
export async function installPack(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<GivenPack> {
  requireAdmin(actor)
  const { course, source } = parseInput(schema, input)
  await findCourse(ctx, course)
  return givePack(ctx, actor.id, { course, ...(await ctx.provePack(source)) })
}
