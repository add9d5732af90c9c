import { stepText } from '../grader/picture-text'
import type { TrialResult } from '../grader/report'
import { MODULE, type LineFuel, type Trace } from '../grader/trace'
import { slotsAt, valueText } from '../grader/trace-state'
import { counted, inert, paint } from './terminal'

/** The text of the submission, or of a provided file. */
type SourceOf = (file?: string) => string

const MAX_INDENTED_DEPTH = 12
const MAX_SOURCE_LENGTH = 100
const MAX_VALUE_LENGTH = 100
const MAX_FUEL_LINES = 10

/** What the running call can name. Of two variables with one name, the inner hides the outer. */
function variablesAt(trace: Trace, step: number, room?: number): Map<string, string> {
  const variables = new Map<string, string>()
  for (const scope of trace.calls[trace.steps[step].call].scopes) {
    for (const { key, value } of slotsAt(trace.objects[scope], step)) {
      if (!variables.has(String(key))) variables.set(String(key), valueText(trace, value, step, room))
    }
  }
  return variables
}

export function traceJson(trace: Trace): object {
  const steps = trace.steps.map(({ kind, line, call, value, output, skipped }, index) => ({
    line,
    function: trace.calls[call].function,
    variables: Object.fromEntries(variablesAt(trace, index)),
    file: trace.calls[call].file,
    kind,
    value: value === undefined ? undefined : valueText(trace, value, index),
    output,
    skipped,
  }))
  return { steps, truncated: trace.truncated, broken: trace.broken, fuel: trace.fuel }
}

class TraceWriter {
  private readonly sourceLines = new Map<string | undefined, string[]>()
  /** For each call, its variables as they were last shown. */
  private readonly shown = new Map<number, Map<string, string>>()

  constructor(
    private readonly trace: Trace,
    private readonly sourceOf: SourceOf,
  ) {}

  sourceLine(line: number, file?: string): string {
    if (!this.sourceLines.has(file)) this.sourceLines.set(file, this.sourceOf(file).split(/\r\n?|\n/))
    const text = this.sourceLines.get(file)![line - 1]?.trim() ?? ''
    return text.length > MAX_SOURCE_LENGTH ? `${text.slice(0, MAX_SOURCE_LENGTH)}…` : text
  }

  /** A step shows the state before its line, so what it changes is what the line above it did. */
  stepLines(index: number): string[] {
    const { trace } = this
    const { kind, line, call, value, output, skipped, causes = [] } = trace.steps[index]
    const { function: name, file, depth } = trace.calls[call]
    const indent = '  '.repeat(Math.min(depth, MAX_INDENTED_DEPTH))
    const aside = (text: string): string => paint('dim', inert(`${' '.repeat(8)}${indent}  ${text}`))
    const isBroken = index === trace.broken

    const before = skipped ? undefined : this.shown.get(call)
    const variables = variablesAt(trace, index, MAX_VALUE_LENGTH)
    this.shown.set(call, variables)
    const changed = [...variables].filter(([variable, text]) => before?.get(variable) !== text)
    const lines = skipped ? [`… ${counted(skipped, 'step')} left out`] : []
    if (!before) lines.push(paint('bold', inert(`${' '.repeat(8)}${indent}${name}${file ? ` in ${file}` : ''}`)))
    lines.push(...changed.map(([variable, text]) => aside(`${variable} = ${text}`)))

    if (kind === 'line' || isBroken || !before || (kind === 'return' && !this.isOnLineAlready(index))) {
      const text = inert(`${isBroken ? '✗' : ' '} ${String(line).padStart(4)}  ${indent}${this.sourceLine(line, file)}`)
      lines.push(isBroken ? paint('red', text) : text)
    }
    if (kind === 'return' && name === MODULE) lines.push(aside('ends'))
    else if (kind === 'return' || kind === 'throw') {
      lines.push(
        aside(`${kind}s ${value === undefined ? '' : valueText(trace, value, index, MAX_VALUE_LENGTH)}`.trim()),
      )
    }
    for (const caused of causes.map((position) => trace.replay!.steps[position])) {
      if (caused.kind !== 'capability' && caused.kind !== 'note') continue
      lines.push(aside(stepText(caused)))
    }
    if (output)
      lines.push(
        ...output
          .replace(/\n$/, '')
          .split('\n')
          .map((printed) => aside(`│ ${printed}`)),
      )
    return lines
  }

  private isOnLineAlready(index: number): boolean {
    const [previous, step] = this.trace.steps.slice(index - 1, index + 1)
    return previous.line === step.line && previous.call === step.call
  }

  fuelLine({ line, file, times, share }: LineFuel): string {
    const place = file ? `${file}, line ${line}` : `line ${line}`
    const percent = `${Math.round(100 * share)}%`.padStart(6)
    return inert(`${percent}  ${place}, ${counted(times, 'time')}: ${this.sourceLine(line, file)}`)
  }
}

export function traceText(path: string, result: TrialResult, trace: Trace, sourceOf: SourceOf): string {
  const writer = new TraceWriter(trace, sourceOf)
  const outcome = result.passed ? paint('green', 'passes') : paint('red', result.verdict ?? 'fails')
  const fuel = (trace.fuel ?? []).slice(0, MAX_FUEL_LINES).map((entry) => writer.fuelLine(entry))
  return [
    `${paint('bold', inert(path))}: ${inert(result.title)}: ${outcome}`,
    inert(`Input: ${JSON.stringify(result.run?.input)}`),
    '',
    ...trace.steps.flatMap((_, index) => writer.stepLines(index)),
    ...(trace.truncated ? ['', 'The run has more steps than a trace holds, so some are left out.'] : []),
    ...(fuel.length > 0 ? ['', 'Where the fuel went', ...fuel] : []),
    ...(result.message ? ['', `${paint('red', '✗')} ${inert(result.message)}`] : []),
  ].join('\n')
}
