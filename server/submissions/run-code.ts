import { z } from 'zod'
import type { RunReport } from '../../grader/report'
import type { Actor } from '../access'
import { findItem, requireLanguage } from '../assignments/find-assignment'
import type { Context } from '../context'
import { AppError } from '../errors'
import { parseInput } from '../input'
import { loadBundle } from '../packs/pack-versions'
import { requireSourceSize, work } from './source'

const MAX_WAITING = 100

const trial = z.object({ check: z.string().max(200), input: z.json(), luck: z.string().max(200).optional() })
const schema = work.extend({ trial: trial.optional() })

/** Runs the examples, or one trial. Nothing is stored or scored. A user has one run at a time. */
export async function runCode(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<RunReport> {
  const { language, source, trial, ...ref } = parseInput(schema, input)
  requireSourceSize(source)
  const { item, languages } = await findItem(ctx, actor, ref)
  requireLanguage(languages, language)
  const pack = await loadBundle(ctx, item.packVersionId)

  const { running } = ctx.memory
  if (running.has(actor.id) || running.size >= MAX_WAITING) {
    const reason = running.has(actor.id) ? 'Your previous run has not finished.' : 'Too many runs are waiting.'
    throw new AppError('rate-limited', `${reason} Try again in a moment.`, { retryAfterSeconds: 2 })
  }
  running.add(actor.id)
  try {
    return await ctx.grader.run({ pack, exercise: item.exercise, language, source, trial })
  } finally {
    running.delete(actor.id)
  }
}
