import type { ReactNode } from 'react'
import { listAnnouncements } from '@/server/coursework/announcements/announcements'
import type { AssignmentView } from '@/server/grades/overview/assignment-view'
import { getNewsStamp } from '@/server/coursework/assignments/get-news-stamp'
import { getContext } from '@/server/base/context'
import { Countdown } from '../components/countdown'
import { Markdown } from '../components/markdown'
import { Time } from '../components/time'
import { getTranslations } from '../lib/i18n'
import { load, requireActor } from '../lib/session'
import { NewsWatch } from './news-watch'

/** What a student must see on every tab: an exam's clock, and the assignment's clarifications. */
export async function News({ course, assignment }: { course: string; assignment: AssignmentView }): Promise<ReactNode> {
  const t = await getTranslations('announcements')
  const ref = { course, assignment: assignment.slug }
  const stamp = await load(getNewsStamp, ref)
  const posts = await load(listAnnouncements, ref)
  const { exam } = assignment
  return (
    <>
      <NewsWatch {...ref} user={(await requireActor()).id} stamp={stamp} everyMs={exam ? 30_000 : 180_000} />
      {exam?.endsAt && <Countdown until={exam.endsAt} now={getContext().now()} />}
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
