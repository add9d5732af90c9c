import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { Badge } from '@/app/components/badge'
import { ButtonLink } from '@/app/components/button'
import { Card } from '@/app/components/card'
import { Link } from '@/app/components/link'
import { LiveRefresh } from '@/app/components/live'
import { Page, PageHeader } from '@/app/components/page-frame'
import { OutcomeBanner, ReportView } from '@/app/components/report/report-view'
import { VerdictBadge } from '@/app/components/report/verdict-badge'
import { ReportWords } from '@/app/components/report/words'
import { Points } from '@/app/components/score'
import { Table } from '@/app/components/table'
import { Time } from '@/app/components/time'
import { getLocalizer, getTranslations, reportCatalogue } from '@/app/lib/i18n'
import { outcomeOf } from '@/app/lib/outcome'
import { paths, type RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { CommentedCode } from '@/app/review/comments'
import { FeedbackLink } from '@/app/review/feedback-link'
import { reviewPaths } from '@/app/review/places'
import { ScoreCard } from '@/app/review/score-card'
import { getFeedback } from '@/server/grades/review/get-feedback'
import { getSubmission, type SubmissionView } from '@/server/coursework/submissions/get-submission'
import { listSubmissions } from '@/server/coursework/submissions/list-submissions'
import { OtherReports } from './other-reports'

export default async function SubmissionPage({ params }: RouteProps<'course' | 'id'>): Promise<ReactNode> {
  const t = await getTranslations()
  const localize = await getLocalizer()
  const { course, id } = await params
  const submission = await load(getSubmission, { id })
  if (submission.course.slug !== course) notFound()
  const { assignment, exercise, author, report, daysLate } = submission
  const place = { course, assignment: assignment.slug, exercise: exercise.id }
  const feedback = await load(getFeedback, { ...place, userId: author.id })
  const { score } = feedback
  const countedId = score.override ? undefined : score.counted?.submissionId
  const isStaff = submission.course.role !== 'student'
  const back = isStaff
    ? { href: paths.dashboard(course, assignment.slug), label: t('dashboard.title') }
    : { href: reviewPaths.exercise(place), label: t('submission.toExercise') }
  return (
    <Page width="full">
      {submission.status !== 'done' && <LiveRefresh course={course} />}
      <PageHeader
        title={localize(exercise.title)}
        back={back}
        description={
          <>
            <span className="font-medium text-ink">{author.name}</span> ·{' '}
            <Time value={submission.receivedAt} format="exact" />{' '}
            {daysLate > 0 && <Badge tone="warn">{t('common.daysLate', { days: daysLate })}</Badge>}
          </>
        }
      />
      <div className="grid items-start gap-6 lg:grid-cols-2">
        <div className="flex min-w-0 flex-col gap-6">
          <Card>
            <ReportWords catalogue={await reportCatalogue(exercise)}>
              {report ? (
                <ReportView key={id} report={report} />
              ) : submission.held ? (
                <OutcomeBanner outcome="held-back" title={t('submission.held')} note={t('submission.heldText')} />
              ) : (
                <OutcomeBanner outcome={outcomeOf(submission)} />
              )}
            </ReportWords>
          </Card>
          {isStaff && <OtherReports course={course} id={id} />}
          {feedback.graded && !score.held && (
            <ScoreCard score={score}>
              {countedId === id && <Badge tone="good">{t('submission.counts')}</Badge>}
              {countedId && countedId !== id && (
                <Link href={paths.submission(course, countedId)}>{t('submission.anotherCounts')}</Link>
              )}
              <span className="ml-auto">
                {isStaff ? (
                  <ButtonLink small href={reviewPaths.marking(place, author.id)}>
                    {t('submission.toMarking')}
                  </ButtonLink>
                ) : (
                  <FeedbackLink place={place} />
                )}
              </span>
            </ScoreCard>
          )}
        </div>
        <div className="flex min-w-0 flex-col gap-6">
          <CommentedCode submission={submission} feedback={feedback} title={t('submission.code')} />
          <Attempts submission={submission} />
        </div>
      </div>
    </Page>
  )
}

async function Attempts({ submission }: { submission: SubmissionView }): Promise<ReactNode> {
  const t = await getTranslations('submission')
  const course = submission.course.slug
  const attempts = await load(listSubmissions, {
    course,
    assignment: submission.assignment.slug,
    exercise: submission.exercise.id,
    userId: submission.author.id,
  })
  return (
    <Card flush title={t('attempts')}>
      <Table label={t('attempts')} columns={[t('submission'), t('received'), t('verdict'), t('points')]}>
        {attempts.map(({ id, receivedAt, points, maxPoints }, index) => (
          <tr key={id} className={id === submission.id ? 'bg-accent-soft' : ''}>
            <th scope="row">
              <Link href={paths.submission(course, id)} aria-current={id === submission.id ? 'page' : undefined}>
                {t('number', { number: attempts.length - index })}
              </Link>
            </th>
            <td className="whitespace-nowrap">
              <Time value={receivedAt} />
            </td>
            <td>
              <VerdictBadge verdict={outcomeOf(attempts[index])} />
            </td>
            <td>{points !== null && maxPoints !== null && <Points score={{ points, maxPoints }} />}</td>
          </tr>
        ))}
      </Table>
    </Card>
  )
}
