import { availableParallelism } from 'node:os'
import { figure, section, table } from '../grading/markdown'
import type { Wave } from './crowd'
import { lost, mark, p95, percent, processorUse, refused } from './report'

const ACCEPTANCE_MS = 150
const VERDICT_MS = 2000

const rateOf = ({ attempts, seconds }: Wave): number => attempts.length / seconds

/** More are waiting than arrive in the time that a verdict may take. */
export const isBehind = (wave: Wave): boolean => wave.backlog > (rateOf(wave) * VERDICT_MS) / 1000

function misses(wave: Wave): string[] {
  return [
    p95(wave, 'acceptance') < ACCEPTANCE_MS ? [] : 'acceptance',
    p95(wave, 'verdictAfter') < VERDICT_MS ? [] : 'the verdict',
  ].flat()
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
    p95(wave, 'acceptance'),
    p95(wave, 'verdictAfter'),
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
