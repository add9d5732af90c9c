import { availableParallelism } from 'node:os'
import { figure, section, table } from '../grading/markdown'
import { median } from '../grading/measure'
import type { Wave } from './crowd'
import type { Attempt } from './student'
import { VERDICTS } from './workload'

const ACCEPTANCE_MS = 100
const VERDICT_MS = 2000
const GRADING_MS = 200
const MEGABYTES = 2048

/** What never came counts as endless. */
function percentile(attempts: Attempt[], field: 'acceptance' | 'verdictAfter', share: number): number {
  const sorted = attempts.map((attempt) => attempt[field] ?? Infinity).sort((a, b) => (a < b ? -1 : Number(a > b)))
  return sorted[Math.ceil(share * sorted.length) - 1]
}

const mark = (met: boolean): string => (met ? 'met' : '**missed**')
const percent = (share: number): string => `${Math.round(100 * share)}%`
const rateOf = ({ attempts, seconds }: Wave): number => attempts.length / seconds
const refused = (attempts: Attempt[]): Attempt[] => attempts.filter((attempt) => attempt.refused !== undefined)
const lost = (attempts: Attempt[]): Attempt[] => attempts.filter(({ acceptance, verdict }) => acceptance && !verdict)

/** More are waiting than arrive in the time that a verdict may take. */
export const isBehind = (wave: Wave): boolean => wave.backlog > (rateOf(wave) * VERDICT_MS) / 1000

function misses({ attempts }: Wave): string[] {
  return [
    percentile(attempts, 'acceptance', 0.95) < ACCEPTANCE_MS ? [] : 'acceptance',
    percentile(attempts, 'verdictAfter', 0.95) < VERDICT_MS ? [] : 'the verdict',
  ].flat()
}

/** As shares of the whole machine. */
function processorUse({ used }: Wave): string {
  const share = (time: number): string => percent(time / (used.clock * availableParallelism()))
  const database = used.postgresql ? `, PostgreSQL ${share(used.postgresql)}` : ' with its database'
  return (
    `grading processes ${share(used.graders)}, the server ${share(used.server)}${database}, ` +
    `this benchmark ${share(used.benchmark)}, idle ${share(used.idle)}`
  )
}

export function deadlineReport(title: string, wave: Wave, refreshes: number[]): string {
  const { attempts, used, seconds } = wave
  const under = (name: string, value: number, target: number, unit: string): string[] => [
    name,
    `${figure(value)} ${unit}`,
    `under ${target} ${unit}: ${mark(value < target)}`,
  ]
  const none = (name: string, { length }: unknown[]): string[] => [name, `${length}`, `none: ${mark(length === 0)}`]
  const unexpected = attempts.filter(({ work, verdict }) => verdict && verdict !== VERDICTS[work.kind])
  const spread = (field: 'acceptance' | 'verdictAfter'): string =>
    [0.5, 0.99, 1].map((share) => figure(percentile(attempts, field, share))).join(' / ')
  const each = (time: number): string => figure(time / used.gradings)
  const failedRefreshes = refreshes.filter(Number.isNaN)
  return section(
    `${title}: ${attempts.length} submissions in ${seconds} s`,
    table(
      ['', 'Measured', 'Target'],
      [
        under('Acceptance, 95th percentile', percentile(attempts, 'acceptance', 0.95), ACCEPTANCE_MS, 'ms'),
        under('Verdict, 95th percentile', percentile(attempts, 'verdictAfter', 0.95), VERDICT_MS, 'ms'),
        under('Mean grading time', used.gradingTime / used.gradings, GRADING_MS, 'ms'),
        under('Peak memory, in all', wave.peakMegabytes, MEGABYTES, 'MB'),
        none('Refused', refused(attempts)),
        none('Acknowledged, but no verdict', lost(attempts)),
        none('Unexpected verdicts', unexpected),
      ],
    ),
    `Median / 99th percentile / slowest, in ms: acceptance ${spread('acceptance')}, verdict ${spread('verdictAfter')}. ` +
      `The dashboards refreshed ${refreshes.length} times, in a median of ` +
      `${figure(median(refreshes.filter(Number.isFinite)))} ms; ${failedRefreshes.length} failed.`,
    `Processor time for each submission, dashboards included: ${each(used.graders)} ms in grading processes and ` +
      `${each(used.server)} ms in the server${used.postgresql ? `, plus ${each(used.postgresql)} ms in PostgreSQL` : ''}. ` +
      `Of the machine: ${processorUse(wave)}.`,
    unexpected
      .slice(0, 5)
      .map(
        ({ work, verdict, details }) =>
          `- ${verdict} for ${work.kind} ${work.language} in ${work.exercise}, ${details}`,
      )
      .join('\n'),
  )
}

function bottleneck({ used }: Wave, workers: number): string {
  if (used.idle < 0.1 * used.clock * availableParallelism()) return 'The processors are full'
  if (used.mainThread > 0.85 * used.clock) return "The server's one main thread is full"
  if (used.gradingTime > 0.85 * used.clock * workers) return `All ${workers} workers are busy, with processors to spare`
  return 'Neither the processors nor the workers are full, so the time goes in waiting for the database'
}

export function rampReport(title: string, waves: Wave[], workers: number): string {
  const rows = waves.map((wave) => [
    rateOf(wave),
    (1000 * wave.used.gradings) / wave.used.clock,
    percentile(wave.attempts, 'acceptance', 0.95),
    percentile(wave.attempts, 'verdictAfter', 0.95),
    `${wave.backlog}`,
    wave.peakMegabytes,
    misses(wave).length > 0 ? `**missed**: ${misses(wave).join(' and ')}` : 'met',
  ])
  const missed = waves.find((wave) => misses(wave).length > 0)
  // One burst can leave a backlog that the next step clears.
  const broken = waves.find((_, index) => waves.slice(index).every(isBehind))
  const last = waves.at(-1)!
  const all = waves.flatMap(({ attempts }) => attempts)
  const dropped = refused(all).length + lost(all).length
  return section(
    `${title}: a rising rate, ${last.seconds} s a step`,
    table(
      ['Sent a second', 'Graded a second', 'Acceptance p95, ms', 'Verdict p95, ms', 'Backlog', 'MB', 'Targets'],
      rows,
    ),
    (missed && `The first miss is at ${figure(rateOf(missed))} a second: ${misses(missed).join(' and ')}.`) || false,
    broken
      ? `The queue grows from ${figure(rateOf(broken))} a second on. ${bottleneck(last, workers)}. At the last step: ` +
          `${processorUse(last)}; the server's main thread was busy ${percent(last.used.mainThread / last.used.clock)} of the time.`
      : `The queue kept up at every step. At the last: ${processorUse(last)}.`,
    `Of ${all.length} submissions, ${refused(all).length} were refused and ${lost(all).length} got no verdict. ` +
      `Nothing dropped: ${mark(dropped === 0)}.`,
  )
}
