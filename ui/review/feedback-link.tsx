import type { ReactNode } from 'react'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { Unread } from '@/server/grades/review/unread'
import { Badge } from '@/ui/components/badge'
import { ButtonLink } from '@/ui/components/button'
import { getTranslations } from '@/ui/i18n/translate'
import { reviewPaths } from './places'

interface FeedbackLinkProps {
  place: ExerciseRef
  unread: Unread[]
}

/** Leads a student to their feedback on an exercise, and says when some is new. */
export async function FeedbackLink({ place, unread }: FeedbackLinkProps): Promise<ReactNode> {
  const t = await getTranslations('review.feedback')
  const href = reviewPaths.feedback(place)
  const isNew = unread.some((other) => reviewPaths.feedback(other) === href)
  return (
    <ButtonLink small href={href}>
      {t('title')}
      {isNew && <Badge tone="accent">{t('isNew')}</Badge>}
    </ButtonLink>
  )
}
