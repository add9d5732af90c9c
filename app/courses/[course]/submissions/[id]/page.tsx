import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { getLocalizer, getTranslations, reportCatalogue } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { loadSubmittedAnswers } from '@/app/_lib/submitted-answers'
import { withMessages } from '@/app/_lib/with-messages'
import { comment } from '@/app/review/actions'
import { commentActions } from '@/app/review/comment-actions'
import { getSubmission, type SubmissionView } from '@/server/coursework/submissions/get-submission'
import { listSubmissions } from '@/server/coursework/submissions/list-submissions'
import { listOtherReports } from '@/server/grades/regrade/list-reports'
import { getFeedback } from '@/server/grades/review/get-feedback'
import { listUnread } from '@/server/grades/review/unread'
import { Badge } from '@/ui/components/badge'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { Link } from '@/ui/components/link'
import { LiveRefresh } from '@/ui/components/live'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { Points } from '@/ui/components/score'
import { Table } from '@/ui/components/table'
import { Time } from '@/ui/components/time'
import { TraceableReport } from '@/ui/debugger/traceable-report'
import { ReportWords } from '@/ui/i18n/report-words'
import { outcomeOf } from '@/ui/lib/outcome'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { LinkedReplays } from '@/ui/pictures/linked-replays'
import { AnswersOutcome } from '@/ui/questions/answers-on-demand'
import { OtherReports } from '@/ui/regrade/other-reports'
import { OutcomeBanner, ReportView } from '@/ui/report/report-view'
import { VerdictBadge } from '@/ui/report/verdict-badge'
import { CommentedCode } from '@/ui/review/comments'
import { FeedbackLink } from '@/ui/review/feedback-link'
import { reviewPaths } from '@/ui/review/places'
import { ScoreCard } from '@/ui/review/score-card'

async function SubmissionPage({ params }: RouteProps<'course' | 'id'>): Promise<ReactNode> {
  const t = await getTranslations()
  const localize = await getLocalizer()
  const { course, id } = await params
  const submission = await load(getSubmission, { id })
  if (submission.course.slug !== course) notFound()
  const { assignment, exercise, author, countsFor, report, daysLate } = submission
  const place = { course, assignment: assignment.slug, exercise: exercise.id }
  const feedback = await load(getFeedback, { ...place, userId: countsFor })
  const { score } = feedback
  const countedId = score.override ? undefined : score.counted?.submissionId
  const isStaff = submission.course.role !== 'student'
  const answers = await loadSubmittedAnswers(submission)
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
            <span className="font-medium text-ink">{author?.name ?? t('common.erased')}</span> ·{' '}
            <Time value={submission.receivedAt} format="exact" />{' '}
            {daysLate > 0 && <Badge tone="warn">{t('common.daysLate', { days: daysLate })}</Badge>}
          </>
        }
      />
      <LinkedReplays>
        <div className="grid items-start gap-6 lg:grid-cols-2">
          <div className="flex min-w-0 flex-col gap-6">
            <Card>
              <ReportWords catalogue={await reportCatalogue(exercise)}>
                {answers ? (
                  <AnswersOutcome
                    outcome={outcomeOf(submission)}
                    points={submission.points}
                    maxPoints={submission.maxPoints}
                  />
                ) : report && submission.isTraceable ? (
                  <TraceableReport key={id} id={id} report={report} />
                ) : report ? (
                  <ReportView key={id} report={report} />
                ) : submission.held ? (
                  <OutcomeBanner outcome="held-back" title={t('submission.held')} note={t('submission.heldText')} />
                ) : (
                  <OutcomeBanner outcome={outcomeOf(submission)} />
                )}
              </ReportWords>
            </Card>
            {/* Their replays lie folded away, and must not take the marker. */}
            <LinkedReplays>
              {isStaff && <OtherReports reports={await load(listOtherReports, { course, id })} />}
            </LinkedReplays>
            {feedback.graded && !score.held && (
              <ScoreCard score={score}>
                {countedId === id && <Badge tone="good">{t('submission.counts')}</Badge>}
                {countedId && countedId !== id && (
                  <Link href={paths.submission(course, countedId)}>{t('submission.anotherCounts')}</Link>
                )}
                <span className="ml-auto">
                  {isStaff ? (
                    <ButtonLink small href={reviewPaths.marking(place, countsFor)}>
                      {t('submission.toMarking')}
                    </ButtonLink>
                  ) : (
                    <FeedbackLink place={place} unread={await load(listUnread)} />
                  )}
                </span>
              </ScoreCard>
            )}
            {answers && <Attempts submission={submission} />}
          </div>
          <div className="flex min-w-0 flex-col gap-6">
            <CommentedCode
              submission={submission}
              feedback={feedback}
              title={t(answers ? 'quiz.sheet.answers' : 'submission.code')}
              answers={answers}
              addComment={comment}
              commentActions={commentActions}
            />
            {!answers && <Attempts submission={submission} />}
          </div>
        </div>
      </LinkedReplays>
    </Page>
  )
}

async function Attempts({ submission }: { submission: SubmissionView }): Promise<ReactNode> {
  const t = await getTranslations('submission')
  const erased = (await getTranslations('common'))('erased')
  const course = submission.course.slug
  const attempts = await load(listSubmissions, {
    course,
    assignment: submission.assignment.slug,
    exercise: submission.exercise.id,
    userId: submission.countsFor,
  })
  return (
    <Card flush title={t('attempts')}>
      <Table label={t('attempts')} columns={[t('submission'), t('received'), t('verdict'), t('points')]}>
        {attempts.map(({ id, receivedAt, sender, points, maxPoints }, index) => (
          <tr key={id} className={id === submission.id ? 'bg-accent-soft' : ''}>
            <th scope="row">
              <Link href={paths.submission(course, id)} aria-current={id === submission.id ? 'page' : undefined}>
                {t('number', { number: attempts.length - index })}
              </Link>
            </th>
            <td className="whitespace-nowrap">
              <Time value={receivedAt} />
              {sender !== undefined && <p className="text-xs text-muted">{sender ?? erased}</p>}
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

export default withMessages(['debugger', 'grades.why', 'pictures', 'quiz', 'report', 'review.comments'], SubmissionPage)
