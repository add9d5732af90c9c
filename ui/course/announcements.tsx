import type { ReactNode } from 'react'
import type { AnnouncementView } from '@/server/coursework/announcements/announcements'
import type { CourseView } from '@/server/people/courses/course-view'
import { Card } from '@/ui/components/card'
import { Confirm } from '@/ui/components/confirm'
import { TextArea } from '@/ui/components/fields'
import { Markdown } from '@/ui/components/markdown'
import { Time } from '@/ui/components/time'
import { getTranslations } from '@/ui/i18n/translate'
import type { FormAction } from '@/ui/lib/result'

const SHOWN = 3

interface AnnouncementsProps {
  course: CourseView
  assignment?: string
  posts: AnnouncementView[]
  postAnnouncement: FormAction
  deleteAnnouncement: FormAction
}

/** The course's announcements, or with `assignment` that assignment's clarifications. */
export async function Announcements({
  course,
  assignment,
  posts,
  postAnnouncement,
  deleteAnnouncement,
}: AnnouncementsProps): Promise<ReactNode> {
  const t = await getTranslations('announcements')
  const kind = assignment ? 'assignment' : 'course'
  const board = { course: course.slug, ...(assignment && { assignment }) }
  const writes = course.role !== 'student' && !course.archived
  const post = writes && (
    <Confirm
      small
      variant="secondary"
      label={t(`${kind}.post`)}
      title={t(`${kind}.title`)}
      action={postAnnouncement}
      values={board}
    >
      <TextArea name="body" label={t('body')} hint={t('bodyHint')} required rows={6} />
    </Confirm>
  )
  if (posts.length === 0) return post && <div>{post}</div>

  const entry = ({ id, body, author, createdAt, removable }: AnnouncementView): ReactNode => (
    <article key={id} className="flex flex-col gap-1 border-t p-4 first:border-0">
      <div className="flex min-h-7 items-center justify-between gap-2 text-[0.8125rem] text-muted">
        <p>
          {author && `${author} · `}
          <Time value={createdAt} />
        </p>
        {writes && removable && (
          <Confirm
            small
            variant="quiet"
            label={t('delete')}
            title={t('deleteQuestion')}
            action={deleteAnnouncement}
            values={{ ...board, id }}
          />
        )}
      </div>
      <Markdown>{body}</Markdown>
    </article>
  )
  return (
    <Card flush title={t(`${kind}.title`)} actions={post}>
      {posts.slice(0, SHOWN).map(entry)}
      {posts.length > SHOWN && (
        <details className="border-t">
          <summary className="cursor-pointer px-4 py-2.5 text-sm text-muted -outline-offset-2">
            {t('earlier', { count: posts.length - SHOWN })}
          </summary>
          {posts.slice(SHOWN).map(entry)}
        </details>
      )}
    </Card>
  )
}
