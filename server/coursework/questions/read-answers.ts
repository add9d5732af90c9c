import { ANSWERS_LANGUAGE } from '../../../grader/question'
import type { Context } from '../../base/context'
import { isOutage } from '../../base/database/outage'
import { AppError } from '../../base/errors'
import type { QuestionItem } from '../assignments/find-assignment'
import { gradeQuestion } from '../packs/pack-questions'
import { refusalOfUnreadable } from './unreadable'
import { variantOf } from './variants'

export function requireAnswersLanguage(language: string): void {
  if (language !== ANSWERS_LANGUAGE) {
    throw new AppError('language-not-allowed', `This is a question, so the language must be ${ANSWERS_LANGUAGE}.`)
  }
}

/**
 * The refusal for answers that cannot be read, if they are such. Some show it only when they are compared, so they are
 * graded. A fault of the grader refuses nothing: the queue tries again. Never call it in a transaction.
 */
export async function findUnreadable(
  ctx: Context,
  item: QuestionItem,
  userId: string,
  source: string,
): Promise<AppError | undefined> {
  try {
    return refusalOfUnreadable(await gradeQuestion(ctx, await variantOf(ctx, item, userId), source))
  } catch (err) {
    if (isOutage(err)) throw err
    ctx.log.warn({ err, question: item.exercise }, 'took answers without reading them')
    return undefined
  }
}
