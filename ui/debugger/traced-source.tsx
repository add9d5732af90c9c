import { memo, useEffect, useRef, type CSSProperties, type MouseEvent, type ReactNode } from 'react'
import { useFormatter, useTranslations } from 'use-intl'
import { MODULE, type LineFuel, type Trace } from '@/grader/trace'
import { valueText } from '@/grader/trace-state'
import type { TracedRun } from '@/server/coursework/submissions/trace-code'
import { reveal } from '@/ui/components/scroll'
import { CodeLine } from '@/ui/components/source-view'
import type { Token } from '@/ui/lib/code-lines'
import { useHighlight } from '@/ui/lib/use-highlight'
import { StepText } from '@/ui/pictures/step-text'
import { moveFocus } from './move-focus'
import { lineKey, type Line } from './navigate'

/** Less would be shown as 0%. */
export const isNoticeable = ({ share }: LineFuel): boolean => share >= 0.005

function sourceOf({ source, provided }: TracedRun, file?: string): string {
  return file === undefined ? source : (provided.find(({ name }) => name === file)?.content ?? '')
}

export function textOfLine(run: TracedRun, { line, file }: Line): string {
  return (sourceOf(run, file).split(/\r\n?|\n/)[line - 1] ?? '').trim().slice(0, 200)
}

const MAX_INDENT = 16

interface SourceLineProps {
  line: number
  tokens: Token[]
  /** `waiting` is the line of a call lower in the stack. */
  state?: 'running' | 'broken' | 'waiting'
  hasBreakpoint: boolean
  fuel?: LineFuel
  children?: ReactNode
}

/** Its clicks are handled above it, so that a step draws only two lines anew. */
const SourceLine = memo(function SourceLine({ line, tokens, state, hasBreakpoint, fuel, children }: SourceLineProps) {
  const t = useTranslations('debugger')
  const format = useFormatter()
  // A wrapped line, and what stands under a line, keep its indentation.
  const indent = Math.min(MAX_INDENT, /^ */.exec(tokens[0]?.text ?? '')![0].length)
  return (
    <li data-line={line} data-state={state} aria-current={state && 'step'} className="traced-line">
      <button
        type="button"
        aria-label={t('breakpoint', { line })}
        aria-pressed={hasBreakpoint}
        tabIndex={state ? 0 : -1}
        className="traced-gutter"
      >
        {line}
      </button>
      <div style={{ '--indent': `${indent}ch` } as CSSProperties} className="min-w-0 flex-1 py-0.5">
        <div className="flex *:first:pl-[calc(var(--indent)+2ch)] *:first:-indent-[calc(var(--indent)+2ch)]">
          <CodeLine tokens={tokens} />
          {fuel && (
            <span className="fuel-bar mr-2 w-16 shrink-0" style={{ backgroundSize: `${100 * fuel.share}% 100%` }}>
              {format.number(fuel.share, { style: 'percent' })}
            </span>
          )}
        </div>
        {children}
      </div>
    </li>
  )
})

const MAX_EFFECTS = 6

/** What the running line is about to do that the grader sees, or how its call has ended. */
function Effects({ trace, at }: { trace: Trace; at: number }): ReactNode {
  const t = useTranslations('debugger')
  const { kind, call, value, output, causes = [] } = trace.steps[at]
  const endsProgram = kind === 'return' && trace.calls[call].function === MODULE
  const calls = causes.flatMap((index) => trace.replay?.steps[index] ?? []).filter(({ kind }) => kind === 'capability')
  return (
    <div data-testid="effects" className="flex flex-wrap gap-1.5 py-1 pr-3 pl-(--indent) *:text-xs empty:hidden">
      {calls.slice(0, MAX_EFFECTS).map((step, index) => (
        <span key={index} className="traced-effect">
          <StepText step={step} />
        </span>
      ))}
      {calls.length > MAX_EFFECTS && <span className="traced-effect">…</span>}
      {value !== undefined && !endsProgram && (
        <span className="traced-effect">
          <span className="font-sans italic">{t(kind === 'throw' ? 'throws' : 'returns')}</span>{' '}
          {valueText(trace, value, at, 120)}
        </span>
      )}
      {output && (
        <span className="traced-effect line-clamp-4 whitespace-pre-wrap">
          <span className="font-sans text-warn">{t('prints')}</span> {output.trimEnd()}
        </span>
      )}
    </div>
  )
}

interface TracedSourceProps {
  run: TracedRun
  trace: Trace
  at: number
  shown: Line
  /** Whether that line is of the running call. */
  isRunning: boolean
  breakpoints: ReadonlySet<string>
  onToggle: (line: Line) => void
  onVisit: (line: Line) => void
}

/** A line's number sets a breakpoint, and its code leads to the next time that it runs. */
export function TracedSource(props: TracedSourceProps): ReactNode {
  const { run, trace, at, shown, isRunning, breakpoints, onToggle, onVisit } = props
  const t = useTranslations('debugger')
  const { file } = shown
  const lines = useHighlight(sourceOf(run, file), run.language)
  const box = useRef<HTMLOListElement>(null)
  useEffect(() => {
    const list = box.current!
    // It reports at once, and again when a phone is turned or the window changes.
    const observer = new ResizeObserver(() => reveal(list, '[aria-current]', list.clientHeight / 5))
    observer.observe(list)
    return () => observer.disconnect()
  }, [at, shown.line, file, lines])
  const state = !isRunning ? 'waiting' : at === trace.broken ? 'broken' : 'running'
  const fuel = new Map(trace.fuel?.filter(isNoticeable).map((one) => [lineKey(one), one]))

  function onClick(event: MouseEvent): void {
    const target = event.target as Element
    const line = Number(target.closest('[data-line]')?.getAttribute('data-line'))
    if (!line) return
    if (target.closest('button')) onToggle({ line, file })
    else if (getSelection()?.isCollapsed !== false) onVisit({ line, file })
  }

  return (
    <section aria-label={t('source')} className="flex min-h-0 min-w-0 flex-col max-lg:h-[38dvh]">
      <h3 className="flex shrink-0 flex-wrap items-baseline justify-between gap-x-3 px-4 pt-3 pb-2">
        <span className={file ? 'font-mono text-xs font-semibold' : 'eyebrow'}>{file ?? t('source')}</span>
        <span className="text-xs text-muted max-sm:hidden">{t('sourceHint')}</span>
      </h3>
      <ol
        ref={box}
        onClick={onClick}
        onKeyDown={(event) => moveFocus(event, 'ArrowUp', 'ArrowDown')}
        className="relative min-h-0 flex-1 overflow-y-auto pb-3 font-mono text-[0.8125rem] leading-5"
      >
        {lines.map((tokens, index) => {
          const line = index + 1
          const key = lineKey({ line, file })
          return (
            <SourceLine
              key={line}
              line={line}
              tokens={tokens}
              state={line === shown.line ? state : undefined}
              hasBreakpoint={breakpoints.has(key)}
              fuel={fuel.get(key)}
            >
              {line === shown.line && isRunning && <Effects trace={trace} at={at} />}
            </SourceLine>
          )
        })}
      </ol>
    </section>
  )
}
