import type { ReactNode } from 'react'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import { listUnread } from '@/server/grades/review/unread'
import { Badge } from '../components/badge'
import { ButtonLink } from '../components/button'
import { getTranslations } from '../lib/i18n'
import { load } from '../lib/session'
import { reviewPaths } from './places'

/** Leads a student to their feedback on an exercise, and says when some is new. */
export async function FeedbackLink({ place }: { place: ExerciseRef }): Promise<ReactNode> {
  const t = await getTranslations('review.feedback')
  const href = reviewPaths.feedback(place)
  const isNew = (await load(listUnread)).some((unread) => reviewPaths.feedback(unread) === href)
  return (
    <ButtonLink small href={href}>
      {t('title')}
      {isNew && <Badge tone="accent">{t('isNew')}</Badge>}
    </ButtonLink>
  )
}
