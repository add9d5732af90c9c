import { z } from 'zod'
import type { Actor } from '../access'
import { lockUser } from '../accounts/lock-user'
import { findItem, requireLanguage, requireOpen, type FoundItem } from '../assignments/find-assignment'
import type { Context } from '../context'
import { AppError } from '../errors'
import { parseInput } from '../input'
import { priorityFor } from '../queue/jobs'
import { insertSubmission } from './insert-submission'
import { encodeSource, requireSourceSize, work } from './source'

export const idempotencyKey = z.string().regex(/^[\x20-\x7e]{1,255}$/, 'Use 1 to 255 printable ASCII characters')

const schema = work.extend({ idempotencyKey: idempotencyKey.optional() })

async function requireAttempt(ctx: Context, { access, terms, item }: FoundItem): Promise<void> {
  if (access.isStaff || terms.attemptLimit === null) return
  const used = await ctx.db.submission.count({
    where: {
      itemId: item.id,
      userId: access.actor.id,
      OR: [{ verdict: null }, { verdict: { not: 'platform-error' } }],
    },
  })
  if (used >= terms.attemptLimit) {
    throw new AppError('no-attempts-left', `You have no attempts left: the limit is ${terms.attemptLimit}.`)
  }
}

async function findRepeated(ctx: Context, { access, item }: FoundItem, given: z.output<typeof schema>) {
  if (given.idempotencyKey === undefined) return null
  const earlier = await ctx.db.submission.findUnique({
    where: { userId_idempotencyKey: { userId: access.actor.id, idempotencyKey: given.idempotencyKey } },
    include: { source: true },
  })
  if (!earlier) return null
  const sameSource = earlier.source?.sourceJson === encodeSource(given.source)
  if (sameSource && earlier.itemId === item.id && earlier.language === given.language) return earlier.id
  // Answering with the earlier id would tell the student that work was received which was not.
  throw new AppError('idempotency-key-reused', 'This idempotency key was already used for a different submission.')
}

/** Resolves once the submission is on disk. */
export async function createSubmission(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof schema>,
): Promise<{ id: string }> {
  const receivedAt = ctx.now()
  const given = parseInput(schema, input)
  const { language, source, idempotencyKey } = given
  requireSourceSize(source)
  const found = await findItem(ctx, actor, given)
  requireLanguage(found.languages, language)

  const id = await ctx.transaction(async () => {
    await lockUser(ctx, actor.id)
    const repeated = await findRepeated(ctx, found, given)
    if (repeated) return repeated
    requireOpen(found, receivedAt)
    await requireAttempt(ctx, found)
    return insertSubmission(ctx, {
      courseId: found.access.course.id,
      item: found.item,
      userId: actor.id,
      language,
      source,
      receivedAt,
      idempotencyKey,
      priority: await priorityFor(ctx, actor.id),
    })
  })
  return { id }
}
