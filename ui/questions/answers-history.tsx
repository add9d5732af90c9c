import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { SubmissionSummary } from '@/server/coursework/submissions/submission-summary'
import { Badge } from '@/ui/components/badge'
import { Button } from '@/ui/components/button'
import { Link } from '@/ui/components/link'
import { Points } from '@/ui/components/score'
import { Time } from '@/ui/components/time'
import { paths } from '@/ui/lib/paths'

interface Props {
  course: string
  /** The latest first. */
  submissions: SubmissionSummary[]
  countedId?: string
  /** Absent where the answers cannot be changed any more. */
  onRestore?: (id: string) => void
}

export function AnswersHistory({ course, submissions, countedId, onRestore }: Props): ReactNode {
  const t = useTranslations()
  if (submissions.length === 0) return null
  return (
    <details className="rounded-xl border bg-surface text-sm">
      <summary className="rounded-xl px-4 py-3 font-medium -outline-offset-2">
        {t('quiz.sheet.history', { count: submissions.length })}
      </summary>
      <ol className="divide-y border-t">
        {submissions.map(({ id, receivedAt, sender, daysLate, points, maxPoints }, index) => (
          <li key={id} className="flex flex-wrap items-center gap-x-3 gap-y-1 px-4 py-2">
            <Link href={paths.submission(course, id)}>
              {t('submission.number', { number: submissions.length - index })}
            </Link>
            <span className="text-muted">
              <Time value={receivedAt} />
              {sender !== undefined && ` · ${sender ?? t('common.erased')}`}
            </span>
            {daysLate > 0 && <Badge tone="warn">{t('common.daysLate', { days: daysLate })}</Badge>}
            {id === countedId && <Badge tone="good">{t('workbench.history.counts')}</Badge>}
            <span className="ml-auto">
              {points !== null && maxPoints !== null && <Points score={{ points, maxPoints }} />}
            </span>
            {onRestore && (
              <Button small onClick={() => onRestore(id)}>
                {t('workbench.history.restore')}
              </Button>
            )}
          </li>
        ))}
      </ol>
    </details>
  )
}
