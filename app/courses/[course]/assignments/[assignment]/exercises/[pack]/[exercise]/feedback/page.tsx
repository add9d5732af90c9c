import type { ReactNode } from 'react'
import { Card } from '@/app/components/card'
import { TextArea } from '@/app/components/fields'
import { Form, SubmitButton } from '@/app/components/form'
import { Link } from '@/app/components/link'
import { Notice } from '@/app/components/notice'
import { Page, PageHeader } from '@/app/components/page-frame'
import { getLocalizer, getTranslations } from '@/app/lib/i18n'
import { paths, type RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { askForRegrade } from '@/app/review/actions'
import { Comment } from '@/app/review/comments'
import { placeOf, reviewPaths, type PlaceParams } from '@/app/review/places'
import { RequestThread } from '@/app/review/request-thread'
import { ScoreCard } from '@/app/review/score-card'
import { getFeedback } from '@/server/grades/review/get-feedback'
import { MarkRead } from './mark-read'
import { Marks } from './marks'

export default async function FeedbackPage({ params }: RouteProps<PlaceParams>): Promise<ReactNode> {
  const t = await getTranslations('review')
  const localize = await getLocalizer()
  const place = placeOf(await params)
  const feedback = await load(getFeedback, place)
  const { course, score, comments, requests, unreadStamp } = feedback
  const mayAsk = feedback.graded && !course.archived && !score.held && requests.every(({ answeredAt }) => answeredAt)
  return (
    <Page width="text">
      {unreadStamp && <MarkRead {...place} stamp={unreadStamp} />}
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
      {comments.length > 0 && (
        <Card title={t('comments.title')}>
          {comments.map((comment) => {
            const { id, submissionId, line } = comment
            const href = paths.submission(course.slug, submissionId) + (line ? `#L${line}` : '')
            const link = <Link href={href}>{line ? t('comments.toLine', { line }) : t('comments.toCode')}</Link>
            return <Comment key={id} course={course.slug} comment={comment} place={link} />
          })}
        </Card>
      )}
      {(mayAsk || requests.length > 0) && (
        <Card title={t('requests.title')}>
          {requests.map((request) => (
            <RequestThread key={request.id} course={course} request={request} />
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
