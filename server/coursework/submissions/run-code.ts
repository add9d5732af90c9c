import { z } from 'zod'
import type { RunReport } from '../../../grader/report'
import type { Actor } from '../../people/access'
import { findCodeItem, requireLanguage } from '../assignments/find-assignment'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { parseInput } from '../../base/input'
import { spend, type Limit } from '../../base/rate-limit'
import { loadBundleToRun } from '../packs/pack-versions'
import { codeInput, requireSourceSize } from '../work/source'

/** For each language, so that a line at the C++ compiler turns no other student away. */
const MAX_WAITING = 100
const LIMIT: Limit = { name: 'run', uses: 60, seconds: 60 }

export const trial = z.object({ check: z.string().max(200), input: z.json(), luck: z.string().max(200).optional() })
const schema = codeInput.extend({ trial: trial.optional() })

export type RunResult = RunReport & { held?: true }

/**
 * Examples go through the real checks, so their outcome would tell much of the verdict. What is left is what students
 * could see on their own machines: their prints, and their code's own first error. `accepted` then means only "it ran".
 */
function withoutJudgement({ results, verdict, ...rest }: RunReport): RunResult {
  const crash = results.find((result) => result.verdict === 'compile-error' || result.verdict === 'runtime-error')
  if (crash) return { ...rest, held: true, verdict: crash.verdict!, results: [{ ...crash, run: undefined }] }
  return { ...rest, held: true, verdict: verdict === 'platform-error' ? verdict : 'accepted', results: [] }
}

/** Runs the examples, or one trial. Nothing is stored or scored. A user has one run at a time. */
export async function runCode(ctx: Context, actor: Actor, input: z.input<typeof schema>): Promise<RunResult> {
  const { language, source, trial, ...ref } = parseInput(schema, input)
  requireSourceSize(source)
  const { item, languages, held } = await findCodeItem(ctx, actor, ref)
  requireLanguage(languages, language)
  if (held && trial) throw new AppError('feedback-held', 'Only the examples run while feedback is held back.')
  const pack = await loadBundleToRun(ctx, item.packVersionId)
  const report = await takeTurn(ctx, actor, language, () =>
    ctx.grader.run({ pack, exercise: item.exercise, language, source, trial }),
  )
  return held ? withoutJudgement(report) : report
}

/** For grading that a request waits for. */
export async function takeTurn<Result>(
  ctx: Context,
  actor: Actor,
  language: string,
  work: () => Promise<Result>,
): Promise<Result> {
  const { running } = ctx.memory
  const alike = [...running.values()].filter((other) => other === language)
  if (running.has(actor.id) || alike.length >= MAX_WAITING) {
    const reason = running.has(actor.id) ? 'Your previous run has not finished.' : 'Too many runs are waiting.'
    throw new AppError('rate-limited', `${reason} Try again in a moment.`, { retryAfterSeconds: 2 })
  }
  running.set(actor.id, language)
  try {
    await spend(ctx, LIMIT, actor.id)
    return await work()
  } finally {
    running.delete(actor.id)
  }
}
