import { z } from 'zod'
import { requireRole, requireUnarchived, visibleEnrolments, type Actor } from '../access'
import type { Context } from '../context'
import { notFound } from '../errors'
import { isId, parseInput, prose } from '../input'

const schema = z.object({
  course: z.string(),
  submissionIds: z.array(z.string()).min(1, 'Must not be empty').max(10_000),
  /** Markdown. */
  body: prose.trim().min(1, 'Must not be empty'),
})

/**
 * One comment on each of the submissions, or on none if any is not the actor's to see. A submission that already has
 * these words from the actor is passed over, so sending twice is harmless. `count` is how many got the comment now.
 */
export function commentOnSubmissions(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof schema>,
): Promise<{ count: number }> {
  return ctx.transaction(async () => {
    const access = await requireRole(ctx, actor, input.course, 'assistant')
    requireUnarchived(access.course)
    const { submissionIds, body } = parseInput(schema, input)
    const ids = [...new Set(submissionIds)]
    if (!ids.every(isId)) throw notFound('submission')
    const submissions = await ctx.db.submission.findMany({
      where: {
        id: { in: ids },
        item: { assignment: { courseId: access.course.id } },
        ...(access.sectionIds && { user: { enrolments: { some: visibleEnrolments(access) } } }),
      },
      select: { id: true },
    })
    if (submissions.length < ids.length) throw notFound('submission')
    const comment = { authorId: actor.id, body, line: null }
    const earlier = await ctx.db.comment.findMany({ where: { ...comment, submissionId: { in: ids } } })
    const done = new Set(earlier.map(({ submissionId }) => submissionId))
    return ctx.db.comment.createMany({
      data: ids.filter((id) => !done.has(id)).map((id) => ({ ...comment, submissionId: id, createdAt: ctx.now() })),
    })
  })
}
