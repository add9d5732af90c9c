import { z } from 'zod'
import { requireRole, requireUnarchived, type Actor } from '../../people/access'
import { lockUser } from '../../people/accounts/lock-user'
import type { Context } from '../../base/context'
import { invalidField, notFound } from '../../base/errors'
import { fieldProblems } from '../../base/field-problems'
import { isId, parseInput, prose } from '../../base/input'
import { decodeSource } from '../../coursework/work/source'
import { pin } from './pin'
import { flagWorksUnread } from './unread'
import { visibleWorks } from '../../people/whose-work'

const schema = z.object({
  course: z.string(),
  submissionIds: z.array(z.string()).min(1, fieldProblems.empty).max(10_000),
  /** Counted from 1. Null for the whole submission. */
  line: z.int32().min(1, fieldProblems.noSuchLine).nullable().default(null),
  /** For a written answer, where a comment is always pinned to a page. */
  pin: pin.optional(),
  /** Markdown. */
  body: prose.trim().min(1, fieldProblems.empty),
})

async function requireLine(ctx: Context, ids: string[], line: number): Promise<void> {
  const sources = await ctx.db.submissionSource.findMany({ where: { submissionId: { in: ids } } })
  const count = (source: string): number => source.replace(/(\r\n?|\n)$/, '').split(/\r\n?|\n/).length
  if (sources.some((row) => count(decodeSource(row)) < line)) throw invalidField('line', 'noSuchLine')
}

async function requirePage(ctx: Context, ids: string[], page: number): Promise<void> {
  const found = await ctx.db.submissionPage.count({ where: { submissionId: { in: ids }, position: page - 1 } })
  if (found < ids.length) throw invalidField('page', 'noSuchPage')
}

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
    const { submissionIds, line, pin, body } = parseInput(schema, input)
    const ids = [...new Set(submissionIds)]
    if (!ids.every(isId)) throw notFound('submission')
    const submissions = await ctx.db.submission.findMany({
      where: {
        id: { in: ids },
        kind: pin ? 'text' : 'code',
        item: { assignment: { courseId: access.course.id } },
        ...(access.sectionIds && { work: visibleWorks(access) }),
      },
      select: { id: true, workId: true },
    })
    if (submissions.length < ids.length) throw notFound('submission')
    if (pin) await requirePage(ctx, ids, pin.page)
    else if (line !== null) await requireLine(ctx, ids, line)

    await lockUser(ctx, actor.id)
    const comment = { authorId: actor.id, body, ...(pin ?? { line }) }
    const earlier = await ctx.db.comment.findMany({ where: { ...comment, submissionId: { in: ids } } })
    const done = new Set(earlier.map(({ submissionId }) => submissionId))
    const fresh = submissions.filter(({ id }) => !done.has(id))
    await ctx.db.comment.createMany({
      data: fresh.map(({ id }) => ({ ...comment, submissionId: id, createdAt: ctx.now() })),
    })
    await flagWorksUnread(
      ctx,
      fresh.map(({ workId }) => workId),
    )
    return { count: fresh.length }
  })
}
