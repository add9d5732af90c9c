import type { ReactNode } from 'react'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { Marking } from '@/server/grades/review/get-marking'
import { buttonClass } from '@/ui/components/button'
import { Icon } from '@/ui/components/icons'
import { Link } from '@/ui/components/link'
import { getTranslations } from '@/ui/i18n/translate'
import { reviewPaths } from './places'

/** From one student's work to their neighbours in the list, and to the next who waits. */
export async function StudentSteps({ place, marking }: { place: ExerciseRef; marking: Marking }): Promise<ReactNode> {
  const t = await getTranslations('review.queue')
  const { neighbours, next, waiting } = marking
  const steps = [
    { id: neighbours.before, label: t('before'), icon: 'left', key: 'P' },
    { id: neighbours.after, label: t('after'), icon: 'right', key: 'N' },
  ] as const
  return (
    <>
      {steps.map(({ id, label, icon, key }) =>
        id ? (
          <Link
            key={key}
            href={reviewPaths.marking(place, id)}
            aria-label={label}
            title={`${label} (${key})`}
            aria-keyshortcuts={key}
            className={buttonClass()}
          >
            <Icon name={icon} />
          </Link>
        ) : (
          <span key={key} aria-hidden className={`${buttonClass()} pointer-events-none opacity-40`}>
            <Icon name={icon} />
          </span>
        ),
      )}
      {next && (
        <Link href={reviewPaths.marking(place, next)} aria-keyshortcuts="W" className={buttonClass()}>
          {t('next', { count: waiting })}
        </Link>
      )}
    </>
  )
}
