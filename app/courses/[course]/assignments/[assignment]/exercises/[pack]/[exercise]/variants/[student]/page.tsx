import type { ReactNode } from 'react'
import { getLocale, getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { getSubmission } from '@/server/coursework/submissions/get-submission'
import { getStudentVariant } from '@/server/grades/review/get-student-variant'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { MoreWords, ReportWords } from '@/ui/i18n/report-words'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { NO_ANSWERS } from '@/ui/questions/answers'
import { QuestionFields } from '@/ui/questions/question-fields'
import { QuestionText } from '@/ui/questions/question-text'
import { answersCatalogue, renderForPage } from '@/ui/questions/render-for-page'
import { WorkedSolution } from '@/ui/questions/worked-solution'
import { placeOf, type PlaceParams } from '@/ui/review/places'

async function VariantPage({ params }: RouteProps<PlaceParams | 'student'>): Promise<ReactNode> {
  const t = await getTranslations()
  const place = placeOf(await params)
  const { course, assignment, exercise } = place
  const variant = await load(getStudentVariant, { ...place, userId: (await params).student, locale: await getLocale() })
  const submission = variant.submissionId ? await load(getSubmission, { id: variant.submissionId }) : undefined
  const question = await renderForPage(variant.question)
  const source = submission?.source ?? NO_ANSWERS
  const linkTo = (student: string | null, label: string): ReactNode =>
    student && <ButtonLink href={paths.variant(course, assignment, exercise, student)}>{label}</ButtonLink>
  return (
    <Page>
      <PageHeader
        title={variant.student.name}
        back={{ href: paths.dashboard(course, assignment), label: t('dashboard.title') }}
        actions={
          <>
            {linkTo(variant.previous, t('dashboard.variant.previous'))}
            {linkTo(variant.next, t('dashboard.variant.next'))}
          </>
        }
      />
      {!variant.drawn && <Notice tone="warn">{t('dashboard.variant.undrawn')}</Notice>}
      {variant.drawn && !variant.opened && <Notice>{t('dashboard.variant.unopened')}</Notice>}
      {variant.outdated && <Notice tone="warn">{t('dashboard.variant.outdated')}</Notice>}
      <ReportWords key={variant.student.id} catalogue={await answersCatalogue()}>
        <Card title={variant.question.title}>
          <QuestionText parts={question.statement} lang={question.locale} />
        </Card>
        <div className="grid items-start gap-6 lg:grid-cols-2">
          <Card
            title={t('dashboard.variant.answers')}
            description={!submission && t('dashboard.variant.noAnswers')}
            actions={
              submission && (
                <ButtonLink small href={paths.submission(course, submission.id)}>
                  {t('review.toReport')}
                </ButtonLink>
              )
            }
          >
            <MoreWords messages={submission?.exercise.messages}>
              <QuestionFields
                question={question}
                source={source}
                graded={submission?.report ? { source, checks: submission.report.checks } : undefined}
              />
            </MoreWords>
          </Card>
          <WorkedSolution question={question} open />
        </div>
      </ReportWords>
    </Page>
  )
}

export default withMessages(['pictures', 'quiz'], VariantPage)
