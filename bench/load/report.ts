import { availableParallelism } from 'node:os'
import { figure } from '../grading/markdown'
import type { Wave } from './crowd'
import type { Attempt } from './student'
import { VERDICTS } from './workload'

export const HEAD = ['', 'Measured', 'Target']

/** What never came counts as endless. */
export function percentile(times: (number | undefined)[], share: number): number {
  const sorted = times.map((time) => time ?? Infinity).sort((a, b) => (a < b ? -1 : Number(a > b)))
  return sorted[Math.ceil(share * sorted.length) - 1]
}

export const p95 = ({ attempts }: Wave, field: 'acceptance' | 'verdictAfter'): number =>
  percentile(
    attempts.map((attempt) => attempt[field]),
    0.95,
  )
export const spread = (times: (number | undefined)[]): string =>
  [0.5, 0.99, 1].map((share) => figure(percentile(times, share))).join(' / ')

export const mark = (met: boolean): string => (met ? 'met' : '**missed**')
export const percent = (share: number): string => `${Math.round(100 * share)}%`
export const refused = (attempts: Attempt[]): Attempt[] => attempts.filter((attempt) => attempt.refused !== undefined)
export const lost = (attempts: Attempt[]): Attempt[] =>
  attempts.filter(({ acceptance, verdict }) => acceptance && !verdict)
const unexpected = (attempts: Attempt[]): Attempt[] =>
  attempts.filter(({ work, verdict }) => verdict && verdict !== VERDICTS[work.kind])

export const plain = (name: string, value: string): string[] => [name, value, '']
export const none = (name: string, count: number): string[] => [name, `${count}`, `none: ${mark(count === 0)}`]

export function under(name: string, value: number, target: number, unit: string): string[] {
  return [name, `${figure(value)} ${unit}`, `under ${figure(target)} ${unit}: ${mark(value < target)}`]
}

/** Processor time from the first submission to the last verdict, for each that was sent, in starts of `node -e 0`. */
export function costRows(
  { used, attempts }: Wave,
  start: number,
  targets?: { all: number; server: number },
): string[][] {
  const row = (name: string, time: number, target?: number): string[] => {
    const starts = time / attempts.length / start
    const measured = `${starts.toFixed(2)} starts (${figure(time / attempts.length)} ms)`
    return [name, measured, target ? `at most ${target}: ${mark(starts <= target)}` : '']
  }
  return [
    row('Processor time for each submission', used.server + used.graders + used.postgresql, targets?.all),
    row(`… in the server${used.postgresql ? '' : ', with its database'}`, used.server, targets?.server),
    row('… in the server’s main thread', used.mainThread),
    ...(used.postgresql ? [row('… in PostgreSQL', used.postgresql)] : []),
    row('… in grading processes', used.graders),
  ]
}

export function outcomeRows({ attempts, peakMegabytes }: Wave): string[][] {
  return [
    plain('Peak memory, in all', `${figure(peakMegabytes)} MB`),
    none('Refused', refused(attempts).length),
    none('Acknowledged, but no verdict', lost(attempts).length),
    none('Unexpected verdicts', unexpected(attempts).length),
  ]
}

/** As shares of the whole machine. */
export function processorUse({ used }: Wave): string {
  const share = (time: number): string => percent(time / (used.clock * availableParallelism()))
  const database = used.postgresql ? `, PostgreSQL ${share(used.postgresql)}` : ' with its database'
  return (
    `grading processes ${share(used.graders)}, the server ${share(used.server)}${database}, ` +
    `this benchmark ${share(used.benchmark)}, idle ${share(used.idle)}`
  )
}

export function waveNotes(wave: Wave): string[] {
  const { attempts, used } = wave
  const acceptance = spread(attempts.map((attempt) => attempt.acceptance))
  const verdict = spread(attempts.map((attempt) => attempt.verdictAfter))
  const surprises = unexpected(attempts)
    .slice(0, 5)
    .map(
      ({ work, verdict, details = '' }) =>
        `- ${verdict} for ${work.kind} ${work.language} in ${work.exercise} ${details}`,
    )
  return [
    `Median / 99th percentile / slowest, in ms: acceptance ${acceptance}, verdict ${verdict}. ` +
      `A grading took ${figure(used.gradingTime / used.gradings)} ms on average. Of the machine: ${processorUse(wave)}.`,
    surprises.join('\n'),
  ]
}
