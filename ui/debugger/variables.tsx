import { useId, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { MODULE, type TraceCall } from '@/grader/trace'
import { slotsAt } from '@/grader/trace-state'
import type { Moment } from './nodes'
import { Rows, ValueScene, type AskAbout } from './value'

interface VariablesProps {
  moment: Moment
  call: TraceCall
  onAsk: AskAbout
}

/** A call's own variables, then those around it. */
export function Variables({ moment, call, onAsk }: VariablesProps): ReactNode {
  const t = useTranslations('debugger')
  const hintId = useId()
  const { trace, at } = moment
  const [own, ...outer] = call.scopes
  const isEmpty = (scope: number): boolean => slotsAt(trace.objects[scope], at).length === 0

  return (
    <ValueScene value={{ moment, hintId, onAsk }}>
      <div className="debugger-part">
        <h3 className="eyebrow">{t('variables')}</h3>
        <p id={hintId} className="-mt-1 text-xs text-muted">
          {t('variablesHint')}
        </p>
        {isEmpty(own) ? <p className="text-sm text-muted italic">{t('noVariables')}</p> : <Rows object={own} />}
        {outer
          .filter((scope) => !isEmpty(scope))
          .map((scope) => {
            const { name } = trace.objects[scope]
            return (
              <div key={scope} className="mt-1 flex flex-col gap-1.5 border-t pt-2">
                <h4 className="text-xs font-semibold text-muted">
                  {name === MODULE ? t('globals') : t('enclosing', { name })}
                </h4>
                <Rows object={scope} />
              </div>
            )
          })}
      </div>
    </ValueScene>
  )
}
