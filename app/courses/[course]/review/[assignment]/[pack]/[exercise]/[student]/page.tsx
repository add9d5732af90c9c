import type { ReactNode } from 'react'
import { ButtonLink } from '@/app/components/button'
import { Card } from '@/app/components/card'
import { EmptyState } from '@/app/components/empty-state'
import { Markdown } from '@/app/components/markdown'
import { Page, PageHeader } from '@/app/components/page-frame'
import { VerdictBadge } from '@/app/components/report/verdict-badge'
import { getLocalizer, getTranslations } from '@/app/lib/i18n'
import { outcomeOf } from '@/app/lib/outcome'
import { paths, type RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { CommentedCode } from '@/app/review/comments'
import { placeOf, reviewPaths, type PlaceParams } from '@/app/review/places'
import { RequestThread } from '@/app/review/request-thread'
import { ScoreCard } from '@/app/review/score-card'
import { getFeedback, type Feedback } from '@/server/grades/review/get-feedback'
import { getMarking } from '@/server/grades/review/get-marking'
import { getSubmission } from '@/server/coursework/submissions/get-submission'
import { StateBadge } from '../state-badge'
import { MarkingDesk } from './marking-desk'
import { OverrideButtons } from './override-buttons'

export default async function MarkingPage({ params }: RouteProps<PlaceParams | 'student'>): Promise<ReactNode> {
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
      >
        <ScoreCard score={score}>
          {course.role === 'instructor' && !course.archived && <OverrideButtons work={work} score={score} />}
        </ScoreCard>
        {requests.length > 0 && (
          <Card title={t('requests.title')}>
            {requests.map((request) => (
              <RequestThread key={request.id} course={course} request={request} />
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
      actions={
        <>
          <VerdictBadge verdict={outcomeOf(submission)} />
          <ButtonLink small href={paths.submission(course.slug, submission.id)}>
            {t('toReport')}
          </ButtonLink>
        </>
      }
    />
  )
}
