import type { ReactNode } from 'react'
import { listUnread } from '@/server/grades/review/unread'
import { Link } from '../components/link'
import { Notice } from '../components/notice'
import { getLocalizer, getTranslations } from '../lib/i18n'
import { load } from '../lib/session'
import { reviewPaths } from './places'

/** Tells the actor where feedback waits to be read: in one course, or in all. */
export async function NewFeedback({ course }: { course?: string }): Promise<ReactNode> {
  const t = await getTranslations('review.feedback')
  const localize = await getLocalizer()
  const unread = (await load(listUnread)).filter((place) => course === undefined || place.course === course)
  if (unread.length === 0) return null
  return (
    <Notice title={t('new')}>
      <ul className="flex flex-wrap gap-x-4">
        {unread.map((place) => (
          <li key={reviewPaths.feedback(place)}>
            <Link href={reviewPaths.feedback(place)} className="link inline-block py-0.5">
              {localize(place.title)}
            </Link>
          </li>
        ))}
      </ul>
    </Notice>
  )
}
