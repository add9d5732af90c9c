import type { Locale } from '../../../grader/message'
import { ANSWERS_LANGUAGE } from '../../../grader/question'
import type { Context } from '../../base/context'
import { notFound } from '../../base/errors'
import type { Actor } from '../../people/access'
import { showQuestion, type ShownQuestion } from '../packs/pack-questions'
import { variantOfSubmission } from '../questions/variants'
import { getSubmission } from './get-submission'

/** The question that a submission answers, on its numbers. Only staff get its solution here. */
export async function getSubmittedQuestion(
  ctx: Context,
  actor: Actor,
  { id, locale }: { id: string; locale?: Locale },
): Promise<ShownQuestion> {
  const { language, course } = await getSubmission(ctx, actor, { id })
  if (language !== ANSWERS_LANGUAGE) throw notFound('submission to a question')
  return showQuestion(ctx, await variantOfSubmission(ctx, id), { locale, reveal: course.role !== 'student' })
}
