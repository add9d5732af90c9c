import type { ReactNode } from 'react'
import { getLocalizer, getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { loadSubmittedAnswers } from '@/app/_lib/submitted-answers'
import { withMessages } from '@/app/_lib/with-messages'
import { comment, forgetRemark, keepRemark, override, pinComment, reply, saveMarks } from '@/app/review/actions'
import { commentActions } from '@/app/review/comment-actions'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import { getSubmission } from '@/server/coursework/submissions/get-submission'
import { getFeedback, type Feedback } from '@/server/grades/review/get-feedback'
import { getMarking, type Marking } from '@/server/grades/review/get-marking'
import { Badge } from '@/ui/components/badge'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { Markdown } from '@/ui/components/markdown'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { outcomeOf } from '@/ui/lib/outcome'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { VerdictBadge } from '@/ui/report/verdict-badge'
import { CommentedPages } from '@/ui/review/commented-pages'
import { CommentedCode } from '@/ui/review/comments'
import { MarkingDesk } from '@/ui/review/marking-desk'
import { MarkingKeys } from '@/ui/review/marking-keys'
import { OverrideButtons } from '@/ui/review/override-buttons'
import { placeOf, reviewPaths, type PlaceParams } from '@/ui/review/places'
import { RequestThread } from '@/ui/review/request-thread'
import { ScoreCard } from '@/ui/review/score-card'
import { StateBadge } from '@/ui/review/state-badge'
import { StudentSteps } from '@/ui/review/student-steps'
import { MemberChoice } from '@/ui/review/member-choice'

async function MarkingPage({ params }: RouteProps<PlaceParams | 'student'>): Promise<ReactNode> {
  const t = await getTranslations('review')
  const localize = await getLocalizer()
  const place = placeOf(await params)
  const marking = await load(getMarking, { ...place, userId: (await params).student })
  const { student, team, namesHidden, state, answers, seenId, next, remarks } = marking
  const work = { ...place, userId: student.id }
  const feedback = await load(getFeedback, work)
  const { course, rubric, review, question, score, requests } = feedback
  // Before its marking has begun, nobody waits for work on paper.
  const following = next ?? (state === 'nothing' && score.written && !question ? marking.neighbours.after : null)
  const nextHref = following ? reviewPaths.marking(place, following) : reviewPaths.queue(place)
  const versions = answers.map((answer) => ({
    id: answer.id,
    receivedAt: answer.receivedAt,
    daysLate: answer.daysLate,
    sender: answer.sender,
    text: answer.text.trim() ? <Markdown>{answer.text}</Markdown> : null,
    pages:
      answer.pages.length > 0 ? (
        <CommentedPages
          answer={answer}
          feedback={feedback}
          actions={commentActions}
          pinComment={course.archived ? undefined : pinComment}
        />
      ) : null,
    comments: feedback.comments.filter(({ submissionId }) => submissionId === answer.id).length,
  }))
  const onlyRubric = score.written && !question && answers.length === 0
  return (
    <Page width={onlyRubric ? 'text' : 'wide'}>
      <PageHeader
        title={team.length > 0 ? team.map(({ name }) => name).join(', ') : student.name}
        back={{ href: reviewPaths.queue(place), label: localize(feedback.title) }}
        description={
          <span className="flex flex-wrap gap-2 empty:hidden">
            {rubric.length > 0 && (!onlyRubric || state !== 'nothing') && <StateBadge state={state} />}
            {namesHidden && <Badge>{t('queue.namesHidden')}</Badge>}
          </span>
        }
        actions={
          <>
            <MarkingKeys />
            <StudentSteps place={place} marking={marking} />
          </>
        }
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
        answers={versions}
        code={score.written ? null : <CountedCode feedback={feedback} marking={marking} place={place} />}
        shelf={{ place, remarks, keep: keepRemark, forget: forgetRemark }}
        saveMarks={saveMarks}
      >
        <MemberChoice place={place} team={team} chosenId={student.id} />
        <ScoreCard score={score}>
          {course.role === 'instructor' && !course.archived && (
            <OverrideButtons
              work={work}
              score={score}
              member={team.length > 0 ? student.name : undefined}
              action={override}
            />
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

interface CountedCodeProps {
  feedback: Feedback
  marking: Marking
  place: ExerciseRef
}

async function CountedCode({ feedback, marking, place }: CountedCodeProps): Promise<ReactNode> {
  const t = await getTranslations()
  const { course, score } = feedback
  const { student, namesHidden, hasVariant } = marking
  if (!score.counted) {
    // The variant's page names the student.
    const toVariant = hasVariant && !namesHidden && (
      <ButtonLink href={paths.variant(place.course, place.assignment, place.exercise, student.id)}>
        {t('dashboard.variant.open')}
      </ButtonLink>
    )
    return (
      <Card>
        <EmptyState title={t(hasVariant ? 'dashboard.variant.noAnswers' : 'review.noCode')} action={toVariant} />
      </Card>
    )
  }
  const submission = await load(getSubmission, { id: score.counted.submissionId })
  return (
    <CommentedCode
      submission={submission}
      feedback={feedback}
      title={t(hasVariant ? 'dashboard.variant.answers' : 'review.counted')}
      answers={await loadSubmittedAnswers(submission)}
      actions={
        <>
          <VerdictBadge verdict={outcomeOf(submission)} />
          <ButtonLink small href={paths.submission(course.slug, submission.id)}>
            {t(namesHidden ? 'review.toNamedReport' : 'review.toReport')}
          </ButtonLink>
        </>
      }
      addComment={comment}
      commentActions={commentActions}
    />
  )
}

export default withMessages(
  [
    'answer.title',
    'documents',
    'grades.why',
    'marking',
    'pictures',
    'quiz',
    'report.verdicts',
    'review.comments',
    'review.marks',
    'review.states',
  ],
  MarkingPage,
)
