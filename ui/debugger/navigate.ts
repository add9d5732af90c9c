// Where each of the debugger's commands leads. A place in a trace is the index of a step.
import type { Trace } from '@/grader/trace'

export type Direction = 1 | -1

export interface Line {
  line: number
  /** Absent for the submission's own code. */
  file?: string
}

/** Names a line in a set of breakpoints. */
export const lineKey = ({ line, file = '' }: Line): string => `${file}:${line}`

export function lineOf({ steps, calls }: Trace, at: number): Line {
  return { line: steps[at].line, file: calls[steps[at].call].file }
}

const depthOf = ({ steps, calls }: Trace, at: number): number => calls[steps[at].call].depth

const endOf = ({ steps }: Trace, direction: Direction): number => (direction > 0 ? steps.length - 1 : 0)

function find(trace: Trace, from: number, direction: Direction, isWanted: (at: number) => boolean): number | undefined {
  for (let at = from + direction; at >= 0 && at < trace.steps.length; at += direction) if (isWanted(at)) return at
}

export function stepInto(trace: Trace, from: number, direction: Direction): number {
  return find(trace, from, direction, () => true) ?? from
}

/** To the neighbouring line of this call, past whatever it calls. */
export function stepOver(trace: Trace, from: number, direction: Direction): number {
  const { steps } = trace
  const isMidLine = (at: number): boolean => steps[at].kind === 'resume' && steps[at].call === steps[from].call
  const isNeighbour = (at: number): boolean => depthOf(trace, at) <= depthOf(trace, from) && !isMidLine(at)
  return find(trace, from, direction, isNeighbour) ?? endOf(trace, direction)
}

/** To the caller. A call that the grader made has none, and there it leads to the call's own end. */
export function stepOut(trace: Trace, from: number, direction: Direction): number {
  const { steps } = trace
  if (depthOf(trace, from) > 0) {
    return find(trace, from, direction, (at) => depthOf(trace, at) < depthOf(trace, from)) ?? endOf(trace, direction)
  }
  const isOfCall = ({ call }: { call: number }): boolean => call === steps[from].call
  const end = direction > 0 ? steps.findLastIndex(isOfCall) : steps.findIndex(isOfCall)
  return end === from ? stepInto(trace, from, direction) : end
}

/** To the nearest breakpoint, or the step that breaks the rule, or else the end. */
export function runOn(trace: Trace, from: number, direction: Direction, breakpoints: ReadonlySet<string>): number {
  const stops = (at: number): boolean =>
    at === trace.broken || (trace.steps[at].kind === 'line' && breakpoints.has(lineKey(lineOf(trace, at))))
  return find(trace, from, direction, stops) ?? endOf(trace, direction)
}

/** The next time that a line begins, or else the first time. Undefined for a line that the trace never reaches. */
export function nextVisit(trace: Trace, from: number, line: Line): number | undefined {
  const isVisit = (at: number): boolean =>
    trace.steps[at].kind === 'line' && lineKey(lineOf(trace, at)) === lineKey(line)
  return find(trace, from, 1, isVisit) ?? find(trace, -1, 1, isVisit)
}

/** What has changed after this step is marked: the start of the line before, so that stepping over a call misses nothing. */
export function baselineOf(trace: Trace, at: number): number {
  const before = stepOver(trace, at, -1)
  return trace.steps[before].call === trace.steps[at].call ? before : Math.max(0, at - 1)
}
