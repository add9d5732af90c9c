import type { ReactNode } from 'react'
import type { TotalScore } from '@/server/grades/scores/show-total'
import { Badge } from '@/ui/components/badge'
import type { Translate } from '@/ui/i18n/translate'

/** A percentage with its grade, or a dash while nothing counts. `t` is that of `grades`. */
export function totalText(t: Translate, { percent, maxPoints, grade }: TotalScore): ReactNode {
  if (maxPoints === 0) return <span className="text-muted">–</span>
  return (
    <span className="whitespace-nowrap tabular-nums">
      {t('percent', { percent })} {grade !== undefined && <Badge tone="accent">{grade}</Badge>}
    </span>
  )
}
