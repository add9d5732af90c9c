import type { ReactNode } from 'react'
import type { AnnouncementView } from '@/server/coursework/announcements/announcements'
import type { AssignmentView } from '@/server/grades/overview/assignment-view'
import { Countdown } from '@/ui/components/countdown'
import { Markdown } from '@/ui/components/markdown'
import { Time } from '@/ui/components/time'
import { getTranslations } from '@/ui/i18n/translate'
import { NewsWatch } from './news-watch'

interface NewsProps {
  course: string
  assignment: AssignmentView
  user: string
  stamp: string
  posts: AnnouncementView[]
  now: Date
}

/** What a student must see on every tab: an exam's clock, and the assignment's clarifications. */
export async function News({ course, assignment, user, stamp, posts, now }: NewsProps): Promise<ReactNode> {
  const t = await getTranslations('announcements')
  const ref = { course, assignment: assignment.slug }
  const { exam } = assignment
  return (
    <>
      <NewsWatch {...ref} user={user} stamp={stamp} everyMs={exam ? 30_000 : 180_000} />
      {exam?.endsAt && <Countdown until={exam.endsAt} now={now} />}
      {posts.length > 0 && (
        <details className="rounded-lg bg-warn-soft text-sm">
          <summary className="cursor-pointer px-3.5 py-2 font-semibold text-warn">
            <span role="status">{t('count', { count: posts.length })}</span>
          </summary>
          <div role="group" aria-label={t('assignment.title')} tabIndex={0} className="max-h-56 overflow-y-auto px-3.5">
            {posts.map(({ id, body, createdAt }) => (
              <article key={id} className="pb-3">
                <Time value={createdAt} />
                <Markdown>{body}</Markdown>
              </article>
            ))}
          </div>
        </details>
      )}
    </>
  )
}
