import type { ReactNode } from 'react'
import type { AssignmentView } from '@/server/grades/overview/assignment-view'
import { getTranslations } from '@/ui/i18n/translate'
import { Badge } from './badge'
import { Time } from './time'

const tones = { draft: 'neutral', scheduled: 'accent', late: 'warn', closed: 'neutral' } as const

/** When an assignment is due, and its phase unless it is simply open. For server components. */
export async function Deadline({
  assignment,
  zone,
}: {
  assignment: Pick<AssignmentView, 'phase' | 'dueAt' | 'closesAt'>
  zone?: string
}): Promise<ReactNode> {
  const t = await getTranslations('common')
  const { phase, dueAt, closesAt } = assignment
  const time = dueAt ?? closesAt
  return (
    <span className="inline-flex flex-wrap items-center gap-x-2 gap-y-1 text-sm text-muted">
      {phase !== 'open' && <Badge tone={tones[phase]}>{t(`phases.${phase}`)}</Badge>}
      {time ? (
        <span>
          {t(dueAt ? 'due' : 'closes')} <Time value={time} format="deadline" zone={zone} />
        </span>
      ) : (
        t('noDueDate')
      )}
    </span>
  )
}
