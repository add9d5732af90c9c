import { useEffect, useMemo, useRef, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Step } from '@/grader/picture'
import type { Trace } from '@/grader/trace'
import { reveal } from '@/ui/components/scroll'
import { StepText } from '@/ui/pictures/step-text'
import { moveFocus } from './move-focus'

/** On each side of the present one. */
const REACH = 100

type TraceEvent = { at: number } & ({ step: Step } | { output: string })

function eventsOf({ steps, replay }: Trace): TraceEvent[] {
  const starts = new Map<number, number>()
  let told = -1
  const events = steps.flatMap(({ call, replayStep = -1, causes = [], output }, at): TraceEvent[] => {
    if (!starts.has(call)) starts.set(call, at)
    // The grader's own call begins a step, and no step causes it.
    const isCalled = replayStep > told && replay?.steps[replayStep]?.kind === 'call'
    told = Math.max(told, replayStep, ...causes)
    const calls = [...(isCalled ? [replayStep] : []), ...causes].flatMap((index) => replay?.steps[index] ?? [])
    // A replay notes a method's call only when it ends.
    const placed = calls.map((step) => ({ at: step.kind === 'call' ? starts.get(call)! : at, step }))
    return output ? [...placed, { at, output }] : placed
  })
  return events.sort((a, b) => a.at - b.at)
}

/** The calls between the code and the grader, with the prints in their place. Each leads to its step. */
export function Events({ trace, at, onGo }: { trace: Trace; at: number; onGo: (step: number) => void }): ReactNode {
  const t = useTranslations('debugger')
  const events = useMemo(() => eventsOf(trace), [trace])
  const box = useRef<HTMLOListElement>(null)
  useEffect(() => reveal(box.current, '[tabindex="0"]'), [at])
  if (events.length === 0) return null
  const latest = Math.max(
    0,
    events.findLastIndex((event) => event.at <= at),
  )
  const first = Math.max(0, latest - REACH)

  return (
    <div className="debugger-part min-h-52 flex-1">
      <h3 className="eyebrow">{t('events')}</h3>
      <ol
        ref={box}
        aria-label={t('events')}
        onKeyDown={(event) => moveFocus(event, 'ArrowUp', 'ArrowDown')}
        className="relative -mx-4 -mb-3 min-h-0 flex-1 basis-0 overflow-y-auto font-mono text-xs"
      >
        {events.slice(first, latest + REACH).map((event, index) => {
          const now = at === trace.broken ? 'border-bad bg-bad-soft' : 'border-accent bg-accent-soft'
          const look = event.at === at ? now : `border-transparent hover:bg-sunken ${event.at > at ? 'text-muted' : ''}`
          const isGraders = 'step' in event && event.step.kind !== 'capability'
          return (
            <li key={first + index}>
              <button
                type="button"
                aria-current={event.at === at && 'step'}
                tabIndex={first + index === latest ? 0 : -1}
                onClick={() => onGo(event.at)}
                className={`block w-full border-l-2 py-1 pr-4 text-left wrap-anywhere -outline-offset-2 ${look} ${isGraders ? 'pl-3.5 font-semibold' : 'pl-7'}`}
              >
                {'step' in event ? (
                  <span className="line-clamp-3">
                    <StepText step={event.step} />
                  </span>
                ) : (
                  <span className="block rounded bg-warn-soft px-2 whitespace-pre-wrap">
                    <span className="font-sans text-warn">{t('prints')}</span> {event.output.trimEnd()}
                  </span>
                )}
              </button>
            </li>
          )
        })}
      </ol>
    </div>
  )
}
