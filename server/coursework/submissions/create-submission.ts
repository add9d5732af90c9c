import { z } from 'zod'
import type { Actor } from '../../people/access'
import {
  asCodeItem,
  findItem,
  isQuestionItem,
  requireLanguage,
  requireOpen,
  type FoundItem,
} from '../assignments/find-assignment'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { parseInput } from '../../base/input'
import { spend, type Limit } from '../../base/rate-limit'
import { BACKGROUND_PRIORITY } from '../../base/queue/jobs'
import { examineAnswers } from '../questions/read-answers'
import { insertSubmission } from './insert-submission'
import { lockWork } from '../work/lock-work'
import { codeInput, encodeSource, requireSourceSize } from '../work/source'

export const idempotencyKey = z.string().regex(/^[\x20-\x7e]{1,255}$/, 'Use 1 to 255 printable ASCII characters')

const schema = codeInput.extend({ idempotencyKey: idempotencyKey.optional(), stamp: z.string().optional() })

const LIMIT: Limit = { name: 'submit', uses: 30, seconds: 60 }

interface History {
  /** The submission that already has the idempotency key. */
  repeated: string | null
  attempts: number
  waiting: number
}

async function loadHistory(ctx: Context, userId: string, workId: string, key: string | null): Promise<History> {
  const [history] = await ctx.db.$queryRaw<History[]>`
    select min(id::text) filter (where "idempotencyKey" = ${key}) as repeated,
      count(*) filter (where "workId" = ${workId}::uuid and verdict is distinct from 'platform-error')::int as attempts,
      count(*) filter (where status <> 'done' and priority < ${BACKGROUND_PRIORITY}::int)::int as waiting
    from "Submission" where kind = 'code' and ("userId" = ${userId}::uuid or "workId" = ${workId}::uuid)`
  return history
}

function requireAttempt({ access, terms }: FoundItem, used: number): void {
  if (access.isStaff || terms.attemptLimit === null || used < terms.attemptLimit) return
  throw new AppError('no-attempts-left', `You have no attempts left: the limit is ${terms.attemptLimit}.`)
}

async function requireSame(ctx: Context, id: string, { item }: FoundItem, given: z.output<typeof schema>) {
  const earlier = await ctx.db.submission.findUniqueOrThrow({ where: { id }, include: { source: true } })
  const sameSource = earlier.source?.sourceJson === encodeSource(given.source)
  if (sameSource && earlier.itemId === item.id && earlier.language === given.language) return id
  // Answering with the earlier id would tell the student that work was received which was not.
  throw new AppError('idempotency-key-reused', 'This idempotency key was already used for a different submission.')
}

/** Resolves once the submission is on disk. */
export async function createSubmission(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof schema>,
  receivedAt: Date = ctx.now(),
): Promise<{ id: string }> {
  const given = parseInput(schema, input)
  const { language, source, idempotencyKey } = given
  requireSourceSize(source)
  const found = await findItem(ctx, actor, given)
  const { item } = found
  let refusal: AppError | undefined
  if (isQuestionItem(item)) refusal = await examineAnswers(ctx, { ...found, item }, given)
  else requireLanguage((await asCodeItem(ctx, found)).languages, language)

  const id = await ctx.transaction(async () => {
    // Idempotency keys and late days are the person's, and attempts are the work's.
    const work = await lockWork(ctx, item, actor.id, actor.id)
    const { repeated, attempts, waiting } = await loadHistory(ctx, actor.id, work.id, idempotencyKey ?? null)
    if (repeated) return requireSame(ctx, repeated, found, given)
    requireOpen(found, receivedAt)
    requireAttempt(found, attempts)
    if (refusal) throw refusal
    await spend(ctx, LIMIT, actor.id)
    return insertSubmission(ctx, {
      courseId: found.access.course.id,
      work,
      packVersionId: item.packVersionId!,
      userId: actor.id,
      language,
      source,
      receivedAt,
      idempotencyKey,
      priority: Math.min(waiting, BACKGROUND_PRIORITY - 1),
    })
  })
  return { id }
}
