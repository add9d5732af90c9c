import type { ReactNode } from 'react'
import type { SubmissionView } from '@/server/coursework/submissions/get-submission'
import type { CommentView, Feedback } from '@/server/grades/review/get-feedback'
import { Card } from '@/ui/components/card'
import { Confirm } from '@/ui/components/confirm'
import { TextArea } from '@/ui/components/fields'
import { Markdown } from '@/ui/components/markdown'
import { Time } from '@/ui/components/time'
import { getTranslations } from '@/ui/i18n/translate'
import { highlight } from '@/ui/lib/highlight'
import type { FormAction } from '@/ui/lib/result'
import { ReplaySource } from '@/ui/pictures/replay-source'
import { CommentForm } from './comment-form'
import { CommentableSource } from './commentable-source'

export interface CommentActions {
  reword: FormAction
  withdraw: FormAction
}

interface CommentProps {
  course: string
  comment: CommentView
  /** Where it stands, when it is shown away from the code. */
  place?: ReactNode
  actions: CommentActions
}

export async function Comment({ course, comment, place, actions }: CommentProps): Promise<ReactNode> {
  const t = await getTranslations('review.comments')
  const { id, author, createdAt, body, editable, removable } = comment
  return (
    <article className="min-w-0 rounded-lg border-l-2 border-accent bg-accent-soft px-3 py-2 [&_.prose]:text-[0.9375rem]">
      <div className="flex min-h-7 flex-wrap items-center gap-x-2 text-[0.8125rem] text-muted">
        <span className="font-medium text-ink">{author ?? t('staff')}</span>
        <Time value={createdAt} />
        <span className="ml-auto">{place}</span>
        {editable && (
          <Confirm
            small
            variant="quiet"
            label={t('edit')}
            title={t('editTitle')}
            submitLabel={t('saveEdit')}
            action={actions.reword}
            values={{ course, id }}
            saved={{ body }}
          >
            <TextArea name="body" label={t('text')} defaultValue={body} required />
          </Confirm>
        )}
        {removable && (
          <Confirm
            small
            variant="quiet"
            label={t('remove')}
            title={t('removeQuestion')}
            action={actions.withdraw}
            values={{ course, id }}
          />
        )}
      </div>
      <Markdown>{body}</Markdown>
    </article>
  )
}

interface CommentedCodeProps {
  submission: SubmissionView
  feedback: Feedback
  title: string
  actions?: ReactNode
  /** In place of the source, for the answers to a question. */
  answers?: ReactNode
  addComment: FormAction
  commentActions: CommentActions
}

/** A submission's code with its comments, to which staff can add. */
export function CommentedCode({
  submission,
  feedback,
  title,
  actions,
  answers,
  addComment,
  commentActions,
}: CommentedCodeProps): ReactNode {
  const { id, source, language, report, course } = submission
  const comments = feedback.comments.filter(({ submissionId }) => submissionId === id)
  const at = (line: number | null): ReactNode[] =>
    comments
      .filter((one) => one.line === line)
      .map((one) => <Comment key={one.id} course={course.slug} comment={one} actions={commentActions} />)
  const below: Record<number, ReactNode> = {}
  for (const { line } of comments) {
    if (line) below[line] ??= <div className="mx-3 my-2 flex flex-col gap-2">{at(line)}</div>
  }
  const lines = highlight(source, language)
  const view = { lines, below, marked: report?.checks.flatMap(({ location }) => location?.line ?? []) }
  const writes = course.role !== 'student' && !course.archived
  const ref = { course: course.slug, id }
  return (
    <Card flush title={title} actions={actions}>
      {answers ??
        (writes ? (
          <CommentableSource key={id} submission={ref} {...view} action={addComment} />
        ) : (
          <ReplaySource {...view} />
        ))}
      <div className="flex flex-col gap-3 border-t p-4 empty:hidden">
        {at(null)}
        {writes && <CommentForm key={id} submission={ref} hasLines={!answers} action={addComment} />}
      </div>
    </Card>
  )
}
