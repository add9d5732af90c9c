import { replayText, viewText } from '../grader/picture-text'
import type { CheckResult, Counterexample, Report } from '../grader/report'
import { indent, inert, paint } from './terminal'

const MAX_OUTPUT_LINES = 40

function field(name: string, value: string | undefined): string[] {
  return value === undefined ? [] : [`${name}:`.padEnd(10) + indent(value, 10).trimStart()]
}

function counterexampleLines({ input, call, expected, seen, views = [], replay }: Counterexample): string[] {
  return [
    ...field('Input', JSON.stringify(input)),
    ...field('Call', call),
    ...field('Expected', expected),
    ...field('Seen', seen),
    ...views.map((view) => viewText(view)),
    ...(replay?.steps.length ? ['Step by step', indent(replayText(replay), 2)] : []),
  ]
}

function checkLines(check: CheckResult): string[] {
  const { passed, verdict, title, points, maxPoints, message, location, traceback, counterexample } = check
  const mark = passed ? paint('green', '✓') : verdict ? paint('red', '✗') : paint('dim', '–')
  const details = [
    ...(message ? [message] : []),
    ...field('Line', location && [location.line, location.column].filter(Boolean).join(', column ')),
    ...(traceback ? [traceback.trimEnd()] : []),
    ...(check.notes ?? []).flatMap((note) => field('Note', note.text)),
    ...(counterexample ? counterexampleLines(counterexample) : []),
  ]
  return [`  ${mark} ${inert(title)}  ${points}/${maxPoints}`, ...details.map((text) => indent(inert(text), 6))]
}

/** The bar keeps a printed imitation of a report apart from the real one. */
function outputLines({ output, outputTruncated }: Report): string[] {
  if (!output) return []
  const lines = inert(output).replace(/\n$/, '').split('\n')
  const shown = lines.slice(0, MAX_OUTPUT_LINES).map((line) => `    │ ${line}`)
  return ['  Printed', ...shown, ...(outputTruncated || lines.length > MAX_OUTPUT_LINES ? ['    … and more'] : [])]
}

export function reportText(path: string, report: Report): string {
  const verdict = paint(report.verdict === 'accepted' ? 'green' : 'red', report.verdict)
  return [
    `${paint('bold', inert(path))}: ${verdict}, ${report.points} of ${report.maxPoints} points`,
    ...report.checks.flatMap(checkLines),
    ...outputLines(report),
  ].join('\n')
}

export function exitStatusOf({ verdict }: Report): number {
  return verdict === 'accepted' ? 0 : verdict === 'platform-error' ? 2 : 1
}
