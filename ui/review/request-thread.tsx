import type { ReactNode } from 'react'
import type { RequestView } from '@/server/grades/review/regrade-requests'
import type { CourseView } from '@/server/people/courses/course-view'
import { Badge } from '@/ui/components/badge'
import { TextArea } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Markdown } from '@/ui/components/markdown'
import { Time } from '@/ui/components/time'
import { getTranslations } from '@/ui/i18n/translate'
import type { FormAction } from '@/ui/lib/result'

interface RequestThreadProps {
  course: CourseView
  request: RequestView
  action: FormAction
}

/** A regrade request with its reply, or for staff the form to give one. */
export async function RequestThread({ course, request, action }: RequestThreadProps): Promise<ReactNode> {
  const t = await getTranslations('review.requests')
  const line = 'flex flex-wrap items-center gap-2 text-[0.8125rem] text-muted'
  return (
    <article className="flex min-w-0 flex-col gap-2 [&_.prose]:text-[0.9375rem]">
      <p className={line}>
        <Badge tone={request.answeredAt ? 'neutral' : 'warn'}>{t(request.answeredAt ? 'answered' : 'waiting')}</Badge>
        <Time value={request.createdAt} />
      </p>
      <Markdown>{request.message}</Markdown>
      {request.answeredAt && (
        <div className="rounded-lg border-l-2 border-accent bg-accent-soft px-3 py-2">
          <p className={line}>
            <span className="font-medium text-ink">{t('reply')}</span>
            <Time value={request.answeredAt} />
          </p>
          <Markdown>{request.reply ?? ''}</Markdown>
        </div>
      )}
      {!request.answeredAt && course.role !== 'student' && !course.archived && (
        <Form action={action} values={{ course: course.slug, id: request.id }} className="flex flex-col gap-3">
          <TextArea name="reply" label={t('reply')} hint={t('replyHint')} rows={2} maxLength={5000} required />
          <SubmitButton variant="secondary">{t('send')}</SubmitButton>
        </Form>
      )}
    </article>
  )
}
