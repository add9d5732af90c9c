import { z } from 'zod'
import { requireAdmin, type Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { fieldProblems } from '../../base/field-problems'
import { parseInput } from '../../base/input'
import { describeForCourse, findCourse, type DescribedPack } from './give-pack'

const schema = z.object({
  course: z.string(),
  source: z
    .string()
    .trim()
    .min(1, fieldProblems.empty)
    .max(2000)
    .regex(/^\P{Cc}*$/u, fieldProblems.notOneLine),
})

/** Reads and verifies a pack for `storeGivenPack`. An administrator's right, because without bubblewrap a pack's code is trusted code. */
export async function preparePack(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<DescribedPack> {
  requireAdmin(actor)
  const { course, source } = parseInput(schema, input)
  await findCourse(ctx, course)
  return describeForCourse(ctx, { course, ...(await ctx.provePack(source)) })
}
