import type { ReactNode } from 'react'
import type { Token } from '@/ui/lib/code-lines'
import { PlainRest } from './plain-rest'

export function CodeLine({ tokens }: { tokens: Token[] }): ReactNode {
  return (
    <code className="min-w-0 flex-1 pr-3 wrap-anywhere whitespace-pre-wrap">
      {tokens.map(({ text, kind }, index) =>
        kind === 'rest' ? (
          <PlainRest key={index} text={text} />
        ) : kind ? (
          <span key={index} data-token={kind}>
            {text}
          </span>
        ) : (
          text
        ),
      )}
      {tokens.length === 0 && '\n'}
    </code>
  )
}

export function LineNumber({ line }: { line?: number }): ReactNode {
  return (
    <span data-line={line} className="w-11 shrink-0 pr-3 text-right text-muted select-none">
      {line}
    </span>
  )
}

/** What a view of one file shows of a replay. */
export interface LinesOfReplay {
  current?: { line: number; isBroken: boolean }
  withSteps: number[]
  /** Goes to a line's next step, if it has any. */
  pick(line: number): void
}

interface SourceViewProps {
  /** From `highlight` on the server, or from `useHighlight`. */
  lines: Token[][]
  /** Lines to mark as wrong, counted from 1. */
  marked?: number[]
  /** What to show under a line, by its number. */
  below?: Record<number, ReactNode>
  /** Only from a client component. */
  replay?: LinesOfReplay
}

/** Code to read, with line numbers. Line 7 has the anchor `#L7`. */
export function SourceView({ lines, marked = [], below = {}, replay }: SourceViewProps): ReactNode {
  const beyond = Object.entries(below).filter(([line]) => Number(line) > lines.length)
  return (
    <div className="py-3 text-[0.8125rem] leading-relaxed">
      {lines.map((tokens, index) => {
        const line = index + 1
        const isCurrent = replay?.current?.line === line
        const isWrong = isCurrent ? replay.current?.isBroken : marked.includes(line)
        const look = isWrong
          ? 'border-bad bg-bad-soft'
          : isCurrent
            ? 'border-accent bg-accent-soft'
            : 'border-transparent'
        return (
          <div key={line} id={`L${line}`}>
            <div aria-current={isCurrent ? 'step' : undefined} className={`flex border-l-2 font-mono ${look}`}>
              <LineNumber line={line} />
              {replay?.withSteps.includes(line) ? (
                <span
                  onClick={() => getSelection()?.isCollapsed !== false && replay.pick(line)}
                  className="line-with-steps relative flex min-w-0 flex-1 after:-left-2"
                >
                  <CodeLine tokens={tokens} />
                </span>
              ) : (
                <CodeLine tokens={tokens} />
              )}
            </div>
            {below[line]}
          </div>
        )
      })}
      {beyond.map(([line, content]) => (
        <div key={line} id={`L${line}`}>
          <LineNumber line={Number(line)} />
          {content}
        </div>
      ))}
    </div>
  )
}
