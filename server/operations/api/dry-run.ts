import { z } from 'zod'
import type { Context } from '../../base/context'
import type { StudentEffect } from '../../grades/preview/compare'
import { applyChange, courseScope } from '../../grades/preview/confirm-change'
import type { Actor } from '../../people/access'

export const dryRunQuery = z.object({
  dryRun: z
    .enum(['true', 'false'])
    .optional()
    .describe('Changes nothing, and answers 200 with { effects }: whose scores would move, and what would be hidden'),
})

interface ChangeRequest {
  actor: Actor
  params: { course: string; assignment?: string }
  query: z.output<typeof dryRunQuery>
}

/** As the API shows it. */
export function published({ student, assignments, total }: StudentEffect): object {
  return {
    userId: student.id,
    name: student.name,
    assignments: assignments.map(({ slug, before, after, hidden }) => ({ slug, before, after, hidden })),
    total,
  }
}

/** Makes an instructor's change and audits the scores that it moves. For a dry run, the answer is those alone. */
export async function changeOrDryRun<Result>(
  ctx: Context,
  { actor, params, query }: ChangeRequest,
  change: () => Promise<Result>,
  /** Where only these students can be touched. It saves reading the whole class. */
  userIds?: string[],
): Promise<Result | Response> {
  const dryRun = query.dryRun === 'true'
  const { result, effects } = await applyChange(
    ctx,
    { ...(await courseScope(ctx, actor, params)), userIds, dryRun },
    change,
  )
  if (!dryRun) return result
  return Response.json({ effects: effects.map(published) }, { headers: { 'cache-control': 'no-store' } })
}
