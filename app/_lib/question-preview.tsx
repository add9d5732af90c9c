import type { ReactNode } from 'react'
import type { ExerciseSummary } from '@/server/coursework/packs/list-course-packs'
import { getPractice } from '@/server/coursework/questions/practice'
import { Notice } from '@/ui/components/notice'
import { paths } from '@/ui/lib/paths'
import { Practice } from '@/ui/questions/practice'
import { QuestionFrame } from '@/ui/questions/question-frame'
import { ExerciseHeader } from '@/ui/workbench/exercise-header'
import { getLocale, getLocalizer, getTranslations } from './i18n'
import { load, requireActor } from './session'

/** The page on which an instructor tries a question that need not be assigned. */
export async function questionPreview(course: string, question: ExerciseSummary, round: unknown): Promise<ReactNode> {
  const t = await getTranslations()
  const localize = await getLocalizer()
  const practice = await load(getPractice, { course, exercise: question.id, round, locale: await getLocale() })
  return (
    <QuestionFrame>
      <ExerciseHeader title={localize(question.title)} back={{ href: paths.packs(course), label: t('packs.title') }} />
      <Notice>{t('quiz.practice.preview')}</Notice>
      <Practice user={(await requireActor()).id} practice={practice} />
    </QuestionFrame>
  )
}
