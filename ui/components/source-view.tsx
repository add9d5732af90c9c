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

interface SourceViewProps {
  /** From `highlight` on the server, or from `useHighlight`. */
  lines: Token[][]
  /** Lines to mark as wrong, counted from 1. */
  marked?: number[]
  /** What to show under a line, by its number. */
  below?: Record<number, ReactNode>
}

/** Code to read, with line numbers. Line 7 has the anchor `#L7`. */
export function SourceView({ lines, marked = [], below = {} }: SourceViewProps): ReactNode {
  const beyond = Object.entries(below).filter(([line]) => Number(line) > lines.length)
  return (
    <div className="py-3 text-[0.8125rem] leading-relaxed">
      {lines.map((tokens, index) => (
        <div key={index} id={`L${index + 1}`}>
          <div
            className={`flex border-l-2 font-mono ${marked.includes(index + 1) ? 'border-bad bg-bad-soft' : 'border-transparent'}`}
          >
            <LineNumber line={index + 1} />
            <CodeLine tokens={tokens} />
          </div>
          {below[index + 1]}
        </div>
      ))}
      {beyond.map(([line, content]) => (
        <div key={line} id={`L${line}`}>
          <LineNumber line={Number(line)} />
          {content}
        </div>
      ))}
    </div>
  )
}
