import { useEffect, useEffectEvent, useMemo, useRef, useState, type MouseEvent, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Trace } from '@/grader/trace'
import { lastChange, stackAt, valueText, type SlotState } from '@/grader/trace-state'
import type { TracedRun } from '@/server/coursework/submissions/trace-code'
import { CallStack } from './call-stack'
import { latestChange } from './changes'
import { BREAKPOINT_KEYS, commands, keysOf } from './commands'
import { Events } from './events'
import { ExercisePicture } from './exercise-picture'
import { Fuel } from './fuel'
import { baselineOf, lineKey, nextVisit, type Line } from './navigate'
import { NodePictures } from './node-pictures'
import { findNodes, type Moment } from './nodes'
import { Status } from './status'
import { Toolbar } from './toolbar'
import { TracedSource } from './traced-source'
import { Variables } from './variables'

interface Position {
  at: number
  /** Whose line and variables are shown: an index into the stack, where 0 is the running call. */
  frame: number
  /** What the command that led here has to say. */
  note?: string
}

/** Whether the element that has the focus needs the arrow keys for itself. */
function usesArrows(target: EventTarget | null): boolean {
  if (target instanceof HTMLInputElement) return true
  const isBox = target instanceof HTMLElement && target.matches('[role=group][tabindex], section[tabindex]')
  return isBox && (target.scrollHeight > target.clientHeight || target.scrollWidth > target.clientWidth)
}

/** A click must not move the focus into a list, where the arrow keys would no longer step. */
function keepFocus(event: MouseEvent): void {
  if ((event.target as Element).closest('button')) event.preventDefault()
}

/** The latest breakpoints, by their code, for when that is opened again. */
const keptBreakpoints = new Map<string, ReadonlySet<string>>()

interface DebuggerProps {
  run: TracedRun
  trace: Trace
  isOutdated?: boolean
}

/** Opens at the step that breaks the rule. It fills a modal dialog, so it takes keys from the whole page. */
export function Debugger({ run, trace, isOutdated }: DebuggerProps): ReactNode {
  const t = useTranslations('debugger')
  const [{ at, frame, note }, setPosition] = useState<Position>({ at: trace.broken ?? 0, frame: 0 })
  const [breakpoints, setBreakpoints] = useState(keptBreakpoints.get(run.source) ?? new Set<string>())
  const status = useRef<HTMLDivElement>(null)
  const nodes = useMemo(() => findNodes(trace), [trace])
  const moment = useMemo((): Moment => ({ trace, nodes, at, baseline: baselineOf(trace, at) }), [trace, nodes, at])
  const stack = stackAt(trace, at)
  const shown: Line = { line: stack[frame].line, file: stack[frame].call.file }

  const go = (to: number): void => setPosition({ at: to, frame: 0 })

  function toggleBreakpoint(line: Line): void {
    const changed = new Set(breakpoints)
    const isSet = !changed.delete(lineKey(line))
    if (isSet) changed.add(lineKey(line))
    setBreakpoints(changed)
    keptBreakpoints.clear()
    keptBreakpoints.set(run.source, changed)
    setPosition({ at, frame, note: t(isSet ? 'notes.breakpointSet' : 'notes.breakpointRemoved', { line: line.line }) })
  }

  function visit(line: Line): void {
    const to = nextVisit(trace, at, line)
    if (to === undefined) setPosition({ at, frame, note: t('notes.notReached', { line: line.line }) })
    else go(to)
  }

  function goToChange(name: string, state: SlotState): void {
    const change = latestChange(moment, state)
    const to = lastChange(trace, change, at)
    if (to === undefined) return setPosition({ at, frame, note: t('notes.noChange', { name }) })
    const value = valueText(trace, state.value, at, 40)
    const found = t(change.history === state.slot.history ? 'notes.change' : 'notes.changeWithin', { name, value })
    setPosition({ at: to, frame: 0, note: change.isPartial ? `${found} ${t('notes.partial')}` : found })
    // The value's own button may be gone at that step.
    status.current?.focus()
  }

  const onKeyDown = useEffectEvent((event: KeyboardEvent): void => {
    const keys = keysOf(event)
    if (event.defaultPrevented || (/^(Arrow|Home|End)/.test(event.key) && usesArrows(event.target))) return
    const command = commands.find((one) => one.keys === keys)
    if (command) go(command.target(trace, at, breakpoints))
    else if (keys === BREAKPOINT_KEYS) toggleBreakpoint(shown)
    else return
    event.preventDefault()
  })
  useEffect(() => {
    status.current?.focus()
    const listener = (event: KeyboardEvent): void => onKeyDown(event)
    addEventListener('keydown', listener)
    return () => removeEventListener('keydown', listener)
  }, [])

  return (
    <>
      <Toolbar trace={trace} at={at} breakpoints={breakpoints} onGo={go} />
      <div className="flex min-h-0 flex-1 flex-col max-lg:overflow-y-auto">
        <Status ref={status} run={run} moment={moment} note={note} isOutdated={isOutdated} />
        <div onMouseDown={keepFocus} className="debugger-panes">
          <TracedSource
            run={run}
            trace={trace}
            at={at}
            shown={shown}
            isRunning={frame === 0}
            breakpoints={breakpoints}
            onToggle={toggleBreakpoint}
            onVisit={visit}
          />
          <div className="flex min-w-0 flex-col">
            <section aria-label={t('variables')} tabIndex={0} className="debugger-pane flex-1">
              <Variables moment={moment} call={stack[frame].call} onAsk={goToChange} />
            </section>
            <CallStack
              moment={moment}
              stack={stack}
              frame={frame}
              onSelect={(chosen) => setPosition({ at, frame: chosen })}
            />
          </div>
          <section aria-label={t('effects')} tabIndex={0} className="debugger-pane picture-stage">
            {trace.fuel && <Fuel run={run} trace={trace} fuel={trace.fuel} onVisit={visit} />}
            <NodePictures moment={moment} call={stack[frame].call} />
            <ExercisePicture trace={trace} at={at} />
            <Events trace={trace} at={at} onGo={go} />
          </section>
        </div>
      </div>
    </>
  )
}
