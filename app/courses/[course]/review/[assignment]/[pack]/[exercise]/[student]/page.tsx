import type { ReactNode } from 'react'
import { getLocalizer, getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { loadSubmittedAnswers } from '@/app/_lib/submitted-answers'
import { withMessages } from '@/app/_lib/with-messages'
import { comment, override, reply, saveMarks, withdrawComment } from '@/app/review/actions'
import { getSubmission } from '@/server/coursework/submissions/get-submission'
import { getFeedback, type Feedback } from '@/server/grades/review/get-feedback'
import { getMarking } from '@/server/grades/review/get-marking'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { Markdown } from '@/ui/components/markdown'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { outcomeOf } from '@/ui/lib/outcome'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { VerdictBadge } from '@/ui/report/verdict-badge'
import { CommentedCode } from '@/ui/review/comments'
import { MarkingDesk } from '@/ui/review/marking-desk'
import { OverrideButtons } from '@/ui/review/override-buttons'
import { placeOf, reviewPaths, type PlaceParams } from '@/ui/review/places'
import { RequestThread } from '@/ui/review/request-thread'
import { ScoreCard } from '@/ui/review/score-card'
import { StateBadge } from '@/ui/review/state-badge'

async function MarkingPage({ params }: RouteProps<PlaceParams | 'student'>): Promise<ReactNode> {
  const t = await getTranslations('review')
  const localize = await getLocalizer()
  const place = placeOf(await params)
  const work = { ...place, userId: (await params).student }
  const { student, state, answers, seenId, waiting, next } = await load(getMarking, work)
  const feedback = await load(getFeedback, work)
  const { course, rubric, review, question, score, requests } = feedback
  const nextHref = next ? reviewPaths.marking(place, next) : reviewPaths.queue(place)
  return (
    <Page>
      <PageHeader
        title={student.name}
        back={{ href: reviewPaths.queue(place), label: localize(feedback.title) }}
        description={rubric.length > 0 && <StateBadge state={state} />}
        actions={next && <ButtonLink href={nextHref}>{t('queue.next', { count: waiting })}</ButtonLink>}
      />
      <MarkingDesk
        key={student.id}
        work={work}
        rubric={rubric}
        review={review}
        seenId={seenId}
        nextHref={nextHref}
        changed={state === 'changed'}
        editable={!course.archived}
        question={question && <Markdown>{question}</Markdown>}
        answers={answers.map((answer) => ({ ...answer, text: <Markdown>{answer.text}</Markdown> }))}
        code={<CountedCode feedback={feedback} />}
        saveMarks={saveMarks}
      >
        <ScoreCard score={score}>
          {course.role === 'instructor' && !course.archived && (
            <OverrideButtons work={work} score={score} action={override} />
          )}
        </ScoreCard>
        {requests.length > 0 && (
          <Card title={t('requests.title')}>
            {requests.map((request) => (
              <RequestThread key={request.id} course={course} request={request} action={reply} />
            ))}
          </Card>
        )}
      </MarkingDesk>
    </Page>
  )
}

async function CountedCode({ feedback }: { feedback: Feedback }): Promise<ReactNode> {
  const t = await getTranslations('review')
  const { course, score } = feedback
  if (!score.counted) {
    return (
      <Card>
        <EmptyState title={t('noCode')} />
      </Card>
    )
  }
  const submission = await load(getSubmission, { id: score.counted.submissionId })
  return (
    <CommentedCode
      submission={submission}
      feedback={feedback}
      title={t('counted')}
      answers={await loadSubmittedAnswers(submission)}
      actions={
        <>
          <VerdictBadge verdict={outcomeOf(submission)} />
          <ButtonLink small href={paths.submission(course.slug, submission.id)}>
            {t('toReport')}
          </ButtonLink>
        </>
      }
      addComment={comment}
      withdrawComment={withdrawComment}
    />
  )
}

export default withMessages(
  [
    'answer.title',
    'grades.why',
    'pictures',
    'quiz',
    'report.verdicts',
    'review.comments',
    'review.marks',
    'review.states',
  ],
  MarkingPage,
)
