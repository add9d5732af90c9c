import type { ReactNode, Ref } from 'react'
import { useTranslations } from 'use-intl'
import { MODULE } from '@/grader/trace'
import { slotsAt } from '@/grader/trace-state'
import type { TracedRun } from '@/server/coursework/submissions/trace-code'
import { Icon } from '@/ui/components/icons'
import { useWords } from '@/ui/i18n/report-words'
import { useFunctionName } from './call-stack'
import { latestChange } from './changes'
import { lineOf } from './navigate'
import { shortText, type Moment } from './nodes'
import { textOfLine } from './traced-source'

interface StatusProps {
  run: TracedRun
  moment: Moment
  note?: string
  isOutdated?: boolean
  ref: Ref<HTMLDivElement>
}

/** Says where the debugger stands, and which variables have changed. A screen reader also hears the line. */
export function Status({ run, moment, note, isOutdated, ref }: StatusProps): ReactNode {
  const t = useTranslations('debugger')
  const words = useWords()
  const functionName = useFunctionName()
  const { trace, at, baseline } = moment
  const { kind, line, skipped, call: index } = trace.steps[at]
  const call = trace.calls[index]
  const isBroken = at === trace.broken
  const { message, messageKey = '', messageParams = {} } = run.result ?? {}
  const changed = slotsAt(trace.objects[call.scopes[0]], at)
    .filter((state) => latestChange(moment, state).since > baseline)
    .map((state) => `${state.key} = ${shortText(moment, state.value)}`)
  const remarks = [trace.truncated && t(trace.fuel ? 'cutWithoutFuel' : 'cut'), isOutdated && t('outdated')]

  return (
    <>
      <div
        ref={ref}
        role="status"
        tabIndex={-1}
        data-testid="trace-status"
        className={`flex min-h-11 shrink-0 flex-wrap content-center items-baseline gap-x-3 gap-y-0.5 px-4 py-1.5 text-sm outline-none transition-colors ${isBroken ? 'bg-bad-soft' : 'bg-accent-soft'}`}
      >
        <span className="text-xs text-muted tabular-nums">
          {t('position', { step: at + 1, steps: trace.steps.length })}
        </span>
        <span className="font-medium">
          {t(`${call.function === MODULE ? 'programKinds' : 'kinds'}.${kind}`, { line, name: functionName(call) })}
        </span>
        <span className="sr-only">{textOfLine(run, lineOf(trace, at))}.</span>
        {changed.length > 0 && (
          <span className={isBroken || note ? 'sr-only' : 'min-w-0 flex-1 truncate text-[0.8125rem] text-muted'}>
            {t('changed')}: <span className="font-mono text-ink">{changed.join(', ')}</span>
          </span>
        )}
        {!!skipped && <span className="text-warn">{t('skipped', { count: skipped })}</span>}
        {note && <span className="min-w-0 wrap-anywhere">{note}</span>}
        {run.result?.passed && at === 0 && <span className="ml-auto font-medium text-good">{t('passes')}</span>}
        {isBroken && <span className="font-semibold text-bad">{t('broken')}</span>}
        {isBroken && !note && message && (
          <span className="line-clamp-3 min-w-0 flex-1 basis-72 wrap-anywhere">
            {words({ key: messageKey, params: messageParams, text: message })}
          </span>
        )}
      </div>
      {remarks.filter(Boolean).map((remark, index) => (
        <p key={index} className="flex shrink-0 gap-2 border-b bg-warn-soft px-4 py-1.5 text-[0.8125rem]">
          <Icon name="info" className="mt-0.5 text-warn" />
          {remark}
        </p>
      ))}
    </>
  )
}
