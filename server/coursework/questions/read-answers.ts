// Answers that are refused cost no attempt, so a refusal must not tell whether they are right. All that is here may
// wait for a grading process: never call it in a transaction. A fault of the grader refuses nothing, since the queue
// tries again.
import { ANSWERS_LANGUAGE } from '../../../grader/question'
import type { Context } from '../../base/context'
import { isOutage } from '../../base/database/outage'
import { AppError } from '../../base/errors'
import { spend, trySpend, type Limit } from '../../base/rate-limit'
import type { FoundQuestionItem, QuestionItem } from '../assignments/find-assignment'
import { gradeQuestion, stampOf } from '../packs/pack-questions'
import { refusalOfUnreadable } from './unreadable'
import { variantOf } from './variants'

const YEAR_SECONDS = 365 * 24 * 60 * 60

/** Apart from the limit on submitting, which a refusal gives back. */
const READINGS: Limit = { name: 'read answers', uses: 60, seconds: 60 }
/** Of one work. A wrong formula is told from the key at once, so only a right one may be too much work to compare. */
const FAILED_COMPARISONS: Limit = { name: 'compare answers', uses: 3, seconds: 3 * YEAR_SECONDS }

interface GivenAnswers {
  language: string
  source: string
  /** The stamp of the question that the page showed. */
  stamp?: string
}

async function unlessGraderFails<T>(ctx: Context, item: QuestionItem, read: () => Promise<T>): Promise<T | undefined> {
  try {
    return await read()
  } catch (err) {
    if (isOutage(err)) throw err
    ctx.log.warn({ err, question: item.exercise }, 'took answers without reading them')
    return undefined
  }
}

async function findRefusal(ctx: Context, found: FoundQuestionItem, { source, stamp }: GivenAnswers) {
  const { access, item, terms, held } = found
  const drawn = await variantOf(ctx, item, access.actor.id)
  if (stamp !== undefined && stamp !== stampOf(ctx, drawn)) {
    return new AppError('question-changed', 'This question has changed since it was shown.')
  }
  const ofGrading = refusalOfUnreadable(await gradeQuestion(ctx, drawn, source))
  if (!ofGrading) return undefined
  const ofReading = refusalOfUnreadable(await gradeQuestion(ctx, drawn, source, { onlyRead: true }))
  if (ofReading) return ofReading

  // They can be read, but not compared with the key. That tells nothing new to one who may guess freely anyway.
  const guessesFreely = access.isStaff || (terms.attemptLimit === null && !held)
  const isFree = guessesFreely || (await trySpend(ctx, FAILED_COMPARISONS, `${item.id} ${drawn.seed}`))
  return isFree ? ofGrading : undefined
}

/** Throws what the item never takes. The refusal of these very answers is returned: a close or a repeat comes first. */
export async function examineAnswers(
  ctx: Context,
  found: FoundQuestionItem,
  given: GivenAnswers,
): Promise<AppError | undefined> {
  if (given.language !== ANSWERS_LANGUAGE) {
    throw new AppError('language-not-allowed', `This is a question, so the language must be ${ANSWERS_LANGUAGE}.`)
  }
  if (found.assignment.practice) {
    throw new AppError('practice-only', 'This question is for practice, and takes no submissions.')
  }
  await spend(ctx, READINGS, found.access.actor.id)
  return unlessGraderFails(ctx, found.item, () => findRefusal(ctx, found, given))
}

/** Whether a draft has a field that cannot be read. What an edit has removed from the question does not count. */
export async function isHalfTyped(ctx: Context, item: QuestionItem, userId: string, source: string): Promise<boolean> {
  const report = await unlessGraderFails(ctx, item, async () =>
    gradeQuestion(ctx, await variantOf(ctx, item, userId), source, { stored: true }),
  )
  return report?.verdict === 'compile-error'
}
