import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { MODULE, type TraceCall } from '@/grader/trace'
import { slotsAt, type stackAt } from '@/grader/trace-state'
import { moveFocus } from './move-focus'
import { shortText, type Moment } from './nodes'

const MAX_FRAMES = 50
const MAX_VALUES = 3

export function useFunctionName(): (call: Pick<TraceCall, 'function'>) => string {
  const t = useTranslations('debugger')
  return (call) => (call.function === MODULE ? t('topLevel') : call.function.replace(/\w$/, '$&()'))
}

/** A call's first plain values and nodes, which tell the calls of a recursion apart. */
function firstValues(moment: Moment, call: TraceCall): string {
  const { trace, nodes, at } = moment
  if (call.function === MODULE) return ''
  return slotsAt(trace.objects[call.scopes[0]], at)
    .filter(({ value }) => typeof value === 'string' || nodes.has(value))
    .slice(0, MAX_VALUES)
    .map(({ key, value }) => `${key} = ${shortText(moment, value)}`)
    .join(', ')
}

interface CallStackProps {
  moment: Moment
  stack: ReturnType<typeof stackAt>
  frame: number
  onSelect: (frame: number) => void
}

export function CallStack({ moment, stack, frame, onSelect }: CallStackProps): ReactNode {
  const t = useTranslations('debugger')
  const functionName = useFunctionName()
  const shown = stack.slice(0, MAX_FRAMES)
  const below = shown.at(-1)!.call.depth
  return (
    <div className="debugger-part relative border-t lg:max-h-44 lg:min-h-28 lg:overflow-y-auto">
      <h3 className="eyebrow">{t('stack')}</h3>
      <ol aria-label={t('stack')} onKeyDown={(event) => moveFocus(event, 'ArrowUp', 'ArrowDown')}>
        {shown.map(({ call, line }, index) => (
          <li key={index}>
            <button
              type="button"
              aria-current={index === frame}
              tabIndex={index === frame ? 0 : -1}
              onClick={() => onSelect(index)}
              className="flex w-full items-baseline justify-between gap-3 rounded-md px-2 py-1 text-left -outline-offset-2 hover:bg-sunken aria-[current=true]:bg-accent-soft"
            >
              <span className="min-w-0 font-mono text-[0.8125rem] wrap-anywhere">{functionName(call)}</span>
              <span className="min-w-0 flex-1 truncate font-mono text-xs text-muted">{firstValues(moment, call)}</span>
              <span className="text-xs text-muted tabular-nums">
                {call.file} {t('line', { line })}
              </span>
            </button>
          </li>
        ))}
      </ol>
      {below > 0 && <p className="px-2 text-xs text-muted italic">{t('moreCalls', { count: below })}</p>}
    </div>
  )
}
