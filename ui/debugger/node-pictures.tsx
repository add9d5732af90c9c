import { useMemo, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { TraceCall } from '@/grader/trace'
import { slotsAt } from '@/grader/trace-state'
import { Pictures } from '@/ui/pictures/pictures'
import { nodePictures, type Moment } from './nodes'

/** The student's own trees and linked lists, as far as a call's variables reach them. */
export function NodePictures({ moment, call }: { moment: Moment; call: TraceCall }): ReactNode {
  const t = useTranslations('debugger')
  const { views, omitted } = useMemo(() => {
    const variables = call.scopes.flatMap((scope) => slotsAt(moment.trace.objects[scope], moment.at))
    return nodePictures(moment, variables)
  }, [moment, call])
  if (views.length === 0) return null
  return (
    <div className="debugger-part">
      <h3 className="eyebrow">{t('nodes')}</h3>
      <div className="-m-3 **:[[role=group]]:max-h-96">
        <Pictures views={views} />
      </div>
      {omitted > 0 && <p className="text-xs text-muted italic">{t('more', { count: omitted })}</p>}
    </div>
  )
}
