// Asks this build what the release was asked, and lists where the answers differ.
import { withCleanup } from '../../server/base/cleanup'
import type { Context } from '../../server/base/context'
import { AppError } from '../../server/base/errors'
import { getLateDays } from '../../server/coursework/assignments/late-days'
import { getOwnAnswer, handInAnswer, saveAnswerDraft } from '../../server/coursework/submissions/answers'
import { listSubmissions } from '../../server/coursework/submissions/list-submissions'
import { saveDraft } from '../../server/coursework/work/save-draft'
import { getExercise } from '../../server/grades/overview/get-exercise'
import { applyRegrade } from '../../server/grades/regrade/apply-regrade'
import { getRegrade } from '../../server/grades/regrade/get-regrade'
import { listOtherReports } from '../../server/grades/regrade/list-reports'
import { getFeedback } from '../../server/grades/review/get-feedback'
import { getMarking } from '../../server/grades/review/get-marking'
import { getMarkingOverview, getMarkingQueue } from '../../server/grades/review/marking-queue'
import { listRequests } from '../../server/grades/review/regrade-requests'
import { saveReview } from '../../server/grades/review/save-review'
import { listUnread } from '../../server/grades/review/unread'
import { openContext } from '../../server/operations/context/open'
import { exportPerson } from '../../server/operations/privacy/export-person'
import type { Actor } from '../../server/people/access'
import { toActor } from '../../server/people/accounts/actor'
import { getCourseAudit } from '../../server/people/audit/list-audit'
import { silentLog } from '../support/data-folder'
import { startServer } from '../support/server'
import { differences } from './differences'
import { apiClient } from './exchange'
import { corrected, correctedResult, withoutUpgradeEntries } from './corrections'
import { record, type Exchange, type UseCaseCall } from './release'

export interface Target {
  data: string
  databaseUrl?: string
}

/**
 * By the name that the release gave each. They are no public interface: when one changes its name or its shape, put a
 * function here that gives the same facts in the recorded shape.
 */
const useCases: Record<string, (ctx: Context, actor: Actor, input: any) => Promise<unknown>> = {
  applyRegrade,
  exportPerson,
  getCourseAudit: (ctx, actor, input) => getCourseAudit(ctx, actor, input).then(withoutUpgradeEntries),
  getExercise,
  getFeedback,
  getLateDays,
  getMarking,
  getMarkingOverview,
  getMarkingQueue,
  getOwnAnswer,
  getRegrade,
  handInAnswer,
  listOtherReports,
  listRequests,
  listSubmissions,
  listUnread,
  saveAnswerDraft,
  saveDraft,
  saveReview,
}

/** New fields pass the comparison, so they are searched for the word that marks the course's hidden texts. */
function leaks(as: string | undefined, answer: unknown, path: string) {
  const isStaff = ['administrator', 'instructor', 'assistant'].includes(as ?? '')
  return !isStaff && JSON.stringify(answer).includes('staffOnly') ? [`${path} shows what only staff may see`] : []
}

/** Through a real `pigeonhole serve`. With no workers, what is queued stays so. */
export async function replayRequests(target: Target, exchanges: Exchange[], { workers = 0 } = {}) {
  const where = target.databaseUrl ? { databaseUrl: target.databaseUrl } : { data: target.data }
  const server = await startServer({ ...where, args: ['--workers', String(workers)] })
  const send = apiClient(server.url, record.tokens)
  const found: string[] = []
  try {
    for (const { request, answer } of exchanges) {
      const path = `${request.method} ${request.path} as ${request.as}: `
      const actual = await send(request)
      found.push(...differences(corrected(request, answer), actual, { path }), ...leaks(request.as, actual, path))
    }
  } finally {
    await server.stop()
  }
  return found
}

async function resultOf(ctx: Context, { as, useCase, input }: UseCaseCall) {
  const actor = toActor(await ctx.db.user.findUniqueOrThrow({ where: { id: record.people[as] } }))
  try {
    return JSON.parse(JSON.stringify({ value: await useCases[useCase](ctx, actor, input) }))
  } catch (error) {
    if (error instanceof AppError) return { error: error.code }
    throw error
  }
}

export function replayUseCases({ data, databaseUrl }: Target, calls: UseCaseCall[]) {
  return withCleanup(async (cleanup) => {
    const storage = databaseUrl ? { databaseUrl } : { folder: data }
    const { ctx } = await openContext(cleanup, { storage, log: silentLog })
    const found: string[] = []
    for (const call of calls) {
      const path = `${call.useCase} ${JSON.stringify(call.input)} as ${call.as}: `
      const actual = await resultOf(ctx, call)
      const anyOrder = call.useCase === 'exportPerson'
      const expected = correctedResult(call)
      found.push(...differences(expected, actual, { path, anyOrder }), ...leaks(call.as, actual, path))
      // The recorded result of a use case that returns nothing has no field to compare.
      if (actual.error && !expected.error) found.push(`${path} is refused with ${actual.error}`)
    }
    return found
  })
}
