import type { ReactNode } from 'react'
import { getLocalizer, getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { askForRegrade, readFeedback, reply } from '@/app/review/actions'
import { commentActions } from '@/app/review/comment-actions'
import { getFeedback } from '@/server/grades/review/get-feedback'
import { Card } from '@/ui/components/card'
import { TextArea } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Link } from '@/ui/components/link'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { Comment } from '@/ui/review/comments'
import { MarkRead } from '@/ui/review/mark-read'
import { Marks } from '@/ui/review/marks'
import { placeOf, reviewPaths, type PlaceParams } from '@/ui/review/places'
import { RequestThread } from '@/ui/review/request-thread'
import { ReviewedAnswers } from '@/ui/review/reviewed-answers'
import { ScoreCard } from '@/ui/review/score-card'

async function FeedbackPage({ params }: RouteProps<PlaceParams>): Promise<ReactNode> {
  const t = await getTranslations('review')
  const localize = await getLocalizer()
  const place = placeOf(await params)
  const feedback = await load(getFeedback, place)
  const { course, score, requests, unreadStamp } = feedback
  const comments = feedback.comments.filter(({ pin }) => !pin)
  const mayAsk = feedback.graded && !course.archived && !score.held && requests.every(({ answeredAt }) => answeredAt)
  return (
    <Page width="text">
      {unreadStamp && <MarkRead {...place} stamp={unreadStamp} action={readFeedback} />}
      <PageHeader
        title={t('feedback.title')}
        back={{ href: reviewPaths.exercise(place), label: localize(feedback.title) }}
      />
      {score.held ? (
        <Notice>{t('feedback.held')}</Notice>
      ) : (
        <ScoreCard score={score}>
          {score.counted && (
            <Link href={paths.submission(course.slug, score.counted.submissionId)}>{t('counted')}</Link>
          )}
        </ScoreCard>
      )}
      <Marks feedback={feedback} />
      <ReviewedAnswers feedback={feedback} actions={commentActions} />
      {comments.length > 0 && (
        <Card title={t('comments.title')}>
          {comments.map((comment) => {
            const { id, submissionId, line } = comment
            const href = paths.submission(course.slug, submissionId) + (line ? `#L${line}` : '')
            const link = <Link href={href}>{line ? t('comments.toLine', { line }) : t('comments.toCode')}</Link>
            return <Comment key={id} course={course.slug} comment={comment} place={link} actions={commentActions} />
          })}
        </Card>
      )}
      {(mayAsk || requests.length > 0) && (
        <Card title={t('requests.title')}>
          {requests.map((request) => (
            <RequestThread key={request.id} course={course} request={request} action={reply} />
          ))}
          {mayAsk && (
            <Form action={askForRegrade} values={place}>
              <TextArea
                name="message"
                label={t('requests.message')}
                hint={t('requests.messageHint')}
                rows={3}
                maxLength={5000}
                required
              />
              <SubmitButton variant="secondary">{t('requests.ask')}</SubmitButton>
            </Form>
          )}
        </Card>
      )}
    </Page>
  )
}

export default withMessages(['documents', 'grades.why', 'marking.pages', 'review.comments'], FeedbackPage)
