// For server components.
import type { Catalogue } from '@/grader/message'
import type { ShownQuestion } from '@/server/coursework/packs/pack-questions'
import { getTranslations, reportCatalogue } from '@/ui/i18n/translate'
import { renderQuestion, type RenderedQuestion } from './render-question'

export async function renderForPage(question: ShownQuestion): Promise<RenderedQuestion> {
  return renderQuestion(question, { explain: await getTranslations('common.unrendered') })
}

/** For `ReportWords`: what the platform says of answers. A question's own messages come with each report. */
export async function answersCatalogue(): Promise<Catalogue> {
  const all = await reportCatalogue({ messages: { en: {} } })
  return Object.fromEntries(Object.entries(all).filter(([key]) => /^(question|formula)\./.test(key)))
}
