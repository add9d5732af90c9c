// What is wrong in each field of a question's answers. A submission's columns name only the first field that failed, and
// every student has other ids for options and steps, so this reads the reports.
import type { CheckResult, Report } from '../../../grader/report'
import { memoryOf, type Context } from '../../base/context'
import type { ItemOutline } from '../../coursework/assignments/item-outline'
import { idsOfItems } from '../../coursework/packs/pack-questions'

const BATCH = 200
const MAX_REMEMBERED = 50_000

/** Equal for two students who made the same mistake, whatever their numbers. */
export interface CheckMistake {
  check: string | null
  messageKey: string | null
  /** By the author's names: the options that were chosen, or the first step of an order that does not follow. */
  items?: string[]
  /** The number of a trace's first wrong step. */
  step?: number
}

/** Stands in `items` for one that the question no longer has. */
const REMOVED = '?'

/** A question's messages have the text of each option and step under `FIELD.NAME`. */
function namesIn({ messages }: ItemOutline, field: string): string[] {
  const keys = Object.keys(messages.en).map((key) => key.split('.'))
  return keys.filter((key) => key.length === 2 && key[0] === field).map((key) => key[1])
}

function mistakeIn(ctx: Context, question: ItemOutline, seed: string, result: CheckResult): CheckMistake {
  const { id: check, verdict, messageKey = null, messageParams, counterexample } = result
  if (verdict === 'compile-error') return { check, messageKey: 'question.unreadable' }
  if (messageKey === 'question.wrongStep') return { check, messageKey, step: Number(messageParams?.step) }

  const isOrder = messageKey === 'question.doesNotFollow'
  const isChoice = question.checks.find(({ id }) => id === check)?.kind === 'choice'
  if (!counterexample || !(isOrder || isChoice)) return { check, messageKey }

  const names = namesIn(question, check)
  const ids = idsOfItems(ctx, { exercise: question.id, seed }, check, names)
  const given = [counterexample.input].flat().map((id) => names[ids.indexOf(id as string)] ?? REMOVED)
  if (isOrder) return { check, messageKey, items: [given[Number(messageParams?.step) - 1]] }
  return { check, messageKey: 'question.wrongOption', items: given.sort() }
}

/** By the id of the submission. They are remembered by report, since a live dashboard asks again and again. */
export async function loadFieldMistakes(
  ctx: Context,
  question: ItemOutline,
  submissionIds: string[],
): Promise<Map<string, CheckMistake[]>> {
  const remembered = memoryOf<CheckMistake[]>(ctx, 'field mistakes')
  if (remembered.size > MAX_REMEMBERED) remembered.clear()
  const submissions = await ctx.db.$queryRaw<{ id: string; gradingId: string }[]>`
    select id, "gradingId" from "Submission" where id = any(${submissionIds}::uuid[]) and "gradingId" is not null`
  const byReport = new Map(submissions.map(({ gradingId }) => [gradingId, remembered.get(gradingId)]))
  const unread = [...byReport.keys()].filter((id) => !byReport.get(id))

  for (let start = 0; start < unread.length; start += BATCH) {
    const where = { id: { in: unread.slice(start, start + BATCH) } }
    for (const { id, reportJson } of await ctx.db.grading.findMany({ where, select: { id: true, reportJson: true } })) {
      const { seed, checks }: Report = JSON.parse(reportJson)
      const mistakes = checks.filter(({ passed }) => !passed).map((check) => mistakeIn(ctx, question, seed, check))
      byReport.set(id, mistakes)
      remembered.set(id, mistakes)
    }
  }
  return new Map(submissions.map(({ id, gradingId }) => [id, byReport.get(gradingId) ?? []]))
}
