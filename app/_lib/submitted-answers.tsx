import type { ReactNode } from 'react'
import { ANSWERS_LANGUAGE } from '@/grader/question'
import type { SubmissionView } from '@/server/coursework/submissions/get-submission'
import { getSubmittedQuestion } from '@/server/coursework/submissions/get-submitted-question'
import { SubmittedAnswers } from '@/ui/questions/submitted-answers'
import { getLocale } from './i18n'
import { load } from './session'

/** What stands in place of the source, for the answers to a question. Undefined for code. */
export async function loadSubmittedAnswers(submission: SubmissionView): Promise<ReactNode> {
  if (submission.language !== ANSWERS_LANGUAGE) return undefined
  const question = await load(getSubmittedQuestion, { id: submission.id, locale: await getLocale() })
  return <SubmittedAnswers submission={submission} question={question} />
}
