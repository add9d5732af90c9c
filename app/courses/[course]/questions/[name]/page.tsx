import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load, requireActor } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { getFixedQuestion } from '@/server/coursework/fixed-questions/list-questions'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { QuestionEditor } from '@/ui/fixed-questions/question-editor'
import { RegradeNotice } from '@/ui/fixed-questions/regrade-notice'
import { ReportWords } from '@/ui/i18n/report-words'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { answersCatalogue } from '@/ui/questions/render-for-page'
import { editQuestion } from '../actions'

async function EditQuestionPage({ params }: RouteProps<'course' | 'name'>): Promise<ReactNode> {
  const t = await getTranslations('fixedQuestions')
  const { course, name } = await params
  const { question, uses } = await load(getFixedQuestion, { course, name })
  const { id: userId } = await requireActor()
  return (
    <Page>
      <PageHeader title={t('edit')} back={{ href: paths.questions(course), label: t('title') }} />
      <RegradeNotice course={course} title={question.title} uses={uses} />
      {uses.some(({ withdrawn }) => !withdrawn) && <Notice>{t('inUse')}</Notice>}
      <ReportWords catalogue={await answersCatalogue()}>
        <QuestionEditor course={course} userId={userId} name={name} initial={question} save={editQuestion} />
      </ReportWords>
    </Page>
  )
}

export default withMessages(['fixedQuestions.editor', 'pictures', 'quiz'], EditQuestionPage)
