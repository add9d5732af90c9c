import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load, requireActor } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import type { FixedQuestion } from '@/grader/fixed-question'
import { getFixedQuestion } from '@/server/coursework/fixed-questions/list-questions'
import { getCourse } from '@/server/people/courses/get-course'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { QuestionEditor } from '@/ui/fixed-questions/question-editor'
import { ReportWords } from '@/ui/i18n/report-words'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { answersCatalogue } from '@/ui/questions/render-for-page'
import { addQuestion } from '../actions'

/** With `?from=NAME` it starts as a duplicate of that question. */
async function NewQuestionPage({ params, searchParams }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('fixedQuestions')
  const { course } = await params
  const { from } = await searchParams
  if ((await load(getCourse, { course })).role !== 'instructor') notFound()
  let initial: FixedQuestion = { title: '', statement: '', solution: '', parts: [] }
  if (typeof from === 'string') {
    const { question } = await load(getFixedQuestion, { course, name: from })
    initial = { ...question, title: t('copyTitle', { title: question.title }).slice(0, 200) }
  }
  return (
    <Page>
      <PageHeader title={t('new')} back={{ href: paths.questions(course), label: t('title') }} />
      <ReportWords catalogue={await answersCatalogue()}>
        <QuestionEditor course={course} userId={(await requireActor()).id} initial={initial} save={addQuestion} />
      </ReportWords>
    </Page>
  )
}

export default withMessages(['fixedQuestions.editor', 'pictures', 'quiz'], NewQuestionPage)
