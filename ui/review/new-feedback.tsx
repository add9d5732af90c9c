import type { ReactNode } from 'react'
import type { Unread } from '@/server/grades/review/unread'
import { Link } from '@/ui/components/link'
import { Notice } from '@/ui/components/notice'
import { getLocalizer, getTranslations } from '@/ui/i18n/translate'
import { reviewPaths } from './places'

/** Tells the actor where feedback waits to be read. */
export async function NewFeedback({ unread }: { unread: Unread[] }): Promise<ReactNode> {
  const t = await getTranslations('review.feedback')
  const localize = await getLocalizer()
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
