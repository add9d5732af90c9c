// When a student's time is up, their saved answers to questions are handed in for them, whether or not a page is open.
import { ANSWERS_LANGUAGE } from '../../../grader/question'
import type { Draft } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { isQuestionItem, withItems, type QuestionItem } from '../assignments/find-assignment'
import { loadTerms } from '../assignments/load-terms'
import type { Terms } from '../assignments/terms'
import { isHalfTyped } from '../questions/read-answers'
import { collectAgain, LAST_SAVE_MS } from '../work/exam-drafts'
import { lockWork } from '../work/lock-work'
import { decodeSource } from '../work/source'
import { workOf } from '../work/work-of'
import { insertSubmission } from './insert-submission'

const NO_ANSWERS = '{}'
/** Behind those whom somebody is waiting for. */
const PRIORITY = 1
/** After the end. A whole class saves then, and the last save should be stored before an earlier one takes its attempt. */
const WAIT_MS = LAST_SAVE_MS + 2000

async function loadAttempts({ db }: Context, { itemId, userId }: Draft) {
  const sent = await db.submission.findMany({
    where: { work: workOf(itemId, userId) },
    select: { verdict: true, receivedAt: true, source: true },
    orderBy: { sequence: 'asc' },
  })
  return sent.filter(({ verdict }) => verdict !== 'platform-error')
}

async function hasNews(ctx: Context, draft: Draft, { attemptLimit }: Terms): Promise<boolean> {
  const attempts = await loadAttempts(ctx, draft)
  const last = attempts.at(-1)
  if (attempts.length >= (attemptLimit ?? Infinity)) return false
  return !last || (last.receivedAt < draft.updatedAt && last.source?.sourceJson !== draft.sourceJson)
}

/** A field that cannot be read earns nothing, and the others are graded. Safe to run twice, also at once. */
async function handInDraft(
  ctx: Context,
  courseId: string,
  item: QuestionItem,
  draft: Draft,
  terms: Terms,
): Promise<void> {
  const { userId, updatedAt } = draft
  const source = decodeSource(draft)
  if (source === NO_ANSWERS || !(await hasNews(ctx, draft, terms))) return
  // What was left half typed must not take the place of a finished answer.
  const replaces = terms.scoring === 'last' && (await loadAttempts(ctx, draft)).length > 0
  if (replaces && (await isHalfTyped(ctx, item, userId, source))) return

  const endsAt = terms.exam!.endsAt!
  await ctx.transaction(async () => {
    const work = await lockWork(ctx, item, userId, userId)
    if (!(await hasNews(ctx, draft, terms))) return
    await insertSubmission(ctx, {
      courseId,
      work,
      packVersionId: item.packVersionId,
      userId,
      language: ANSWERS_LANGUAGE,
      source,
      receivedAt: updatedAt < endsAt ? updatedAt : endsAt,
      priority: PRIORITY,
    })
  })
}

async function collectFrom(ctx: Context, assignmentId: string, userIds: string[], stop?: AbortSignal): Promise<void> {
  const { course, ...assignment } = await ctx.db.assignment.findUniqueOrThrow({
    where: { id: assignmentId },
    include: { ...withItems, course: true },
  })
  const questions = new Map(assignment.items.filter(isQuestionItem).map((item) => [item.id, item]))
  const terms = await loadTerms(ctx, course, assignment, userIds)
  for (const [index, userId] of userIds.entries()) {
    const endsAt = terms[index].exam?.endsAt
    if (stop?.aborted || !endsAt || ctx.now().getTime() <= endsAt.getTime() + WAIT_MS) continue
    const where = { userId, itemId: { in: [...questions.keys()] }, language: ANSWERS_LANGUAGE }
    try {
      const drafts = await ctx.db.draft.findMany({ where })
      for (const draft of drafts) await handInDraft(ctx, course.id, questions.get(draft.itemId)!, draft, terms[index])
      await ctx.db.examStart.updateMany({ where: { assignmentId, userId }, data: { collectedAt: endsAt } })
      // A save that ends after this count finds `collectedAt` set, and clears it itself.
      const seen = drafts.map(({ itemId, revision }) => ({ itemId, revision }))
      const unseen = await ctx.db.draft.count({ where: { ...where, NOT: seen } })
      if (unseen > 0) await collectAgain(ctx, assignmentId, userId)
    } catch (err) {
      ctx.log.warn({ err, assignmentId, userId }, 'will try again to hand in the answers of an exam')
    }
  }
}

/** A worker calls it every few seconds. It may wait for a grading process. */
export async function collectAnswers(ctx: Context, stop?: AbortSignal): Promise<void> {
  // No clock ends before the class's would. Whose has ended is for their terms to say.
  const due = await ctx.db.$queryRaw<{ id: string; userIds: string[] }[]>`
    select a.id, array_agg(e."userId"::text) as "userIds" from "Assignment" a
    join "ExamStart" e on e."assignmentId" = a.id and e."collectedAt" is null
    where a."timeLimitMinutes" is not null
      and least(e."startedAt" + make_interval(mins => a."timeLimitMinutes"), a."closesAt") < ${ctx.now()}::timestamptz
      and exists (select from "AssignmentItem" where "assignmentId" = a.id and kind = 'question')
    group by a.id`
  for (const { id, userIds } of due) await collectFrom(ctx, id, userIds, stop)
}
