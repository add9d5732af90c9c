import type { ReactNode } from 'react'
import type { AnnouncementView } from '@/server/coursework/announcements/announcements'
import type { WaitingInvitation } from '@/server/coursework/teams/get-own-team'
import type { AssignmentView } from '@/server/grades/overview/assignment-view'
import { Countdown } from '@/ui/components/countdown'
import { Markdown } from '@/ui/components/markdown'
import { Time } from '@/ui/components/time'
import { getTranslations } from '@/ui/i18n/translate'
import { InvitationNotice } from '@/ui/teams/invitation-notice'
import { NewsWatch } from './news-watch'

interface NewsProps {
  course: string
  assignment: AssignmentView
  user: string
  stamp: string
  posts: AnnouncementView[]
  invitations: WaitingInvitation[]
  now: Date
}

/** What a student must see on every tab: an exam's clock, invitations to a team, and the assignment's clarifications. */
export async function News(props: NewsProps): Promise<ReactNode> {
  const { course, assignment, user, stamp, posts, invitations, now } = props
  const t = await getTranslations('announcements')
  const ref = { course, assignment: assignment.slug }
  const { exam } = assignment
  return (
    <>
      <NewsWatch {...ref} user={user} stamp={stamp} everyMs={exam ? 30_000 : 180_000} />
      {exam?.endsAt && <Countdown until={exam.endsAt} now={now} />}
      <InvitationNotice course={course} invitations={invitations} />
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
