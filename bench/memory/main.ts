// Prints what memory the embedded database needs for a large course. The method is in docs/benchmarks/memory.md.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Command } from 'commander'
import { wholeNumber } from '../../cli/options'
import type { Cleanup } from '../../server/base/cleanup'
import { withDatabase } from '../../server/base/database/database'
import { openEmbedded } from '../../server/base/database/embedded'
import { silentLog } from '../../tests/support/data-folder'
import { startServer, type TestServer } from '../../tests/support/server'
import { figure, table } from '../grading/markdown'
import { interruptible } from '../load/interruptible'
import { describeMachine } from '../load/machine'
import { prepareCourse, type Course } from './course'
import { awaitSimilarity, memoryOf, peakOf, PROBE_OPTIONS, refreshDashboard, type Memory } from './measure'

const TARGET = { submissions: 200_000, refreshes: 500, growthBytes: 20e6, peakBytes: 1e9 }
/** Until compiled code and caches have settled. */
const WARM_UP_REFRESHES = 20
const SAMPLES = 5

const options = new Command('npm run bench:memory --')
  .description('Measures memory on a large embedded database and prints Markdown. See docs/benchmarks/memory.md.')
  .option('--students <n>', 'each has 100 submissions', wholeNumber(20, 10_000), 2000)
  .option('--refreshes <n>', 'of the dashboard', wholeNumber(SAMPLES, 10_000), TARGET.refreshes)
  .option('--data <folder>', 'keeps the seeded course there, or uses the one that an earlier run kept')
  .option('--no-backup', 'leaves backup and restore out')
  .parse()
  .opts<{ students: number; refreshes: number; data?: string; backup: boolean }>()

const count = (value: number): string => value.toLocaleString('en')
const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1)
const progress = (text: string): void => console.error(`(${Math.round(process.uptime())} s, ${text})`)

/** By the number of refreshes so far. */
async function sampleRefreshes(server: TestServer, course: Course): Promise<Map<number, Memory>> {
  for (let done = 0; done < WARM_UP_REFRESHES; done++) await refreshDashboard(server, course)
  const samples = new Map<number, Memory>()
  for (let sample = 0, done = 0; sample <= SAMPLES; sample++) {
    for (; done < (options.refreshes * sample) / SAMPLES; done++) await refreshDashboard(server, course)
    samples.set(done, await memoryOf(server))
    progress(`${done} refreshes`)
  }
  return samples
}

async function requireRestored(data: string, { submissions }: Course): Promise<void> {
  const { rows } = await withDatabase(openEmbedded(data, silentLog), ({ pool }) =>
    pool.query('select count(*)::int from "Submission"'),
  )
  if (rows[0].count !== submissions) throw new Error(`${rows[0].count} of ${submissions} submissions were restored.`)
}

async function run(cleanup: Cleanup): Promise<string[]> {
  const scratch = mkdtempSync(join(tmpdir(), 'pigeonhole-memory-'))
  cleanup.add(() => rmSync(scratch, { recursive: true, force: true }))
  const data = options.data ?? join(scratch, 'data')
  progress('seeding')
  const course = await prepareCourse(data, options.students)
  const isFullSize = course.submissions >= TARGET.submissions
  function verdict(met: boolean, isEnough: boolean = isFullSize): string {
    if (!met) return '**missed**'
    return isEnough ? 'met' : 'not shown by so small a run'
  }

  process.env.NODE_OPTIONS = PROBE_OPTIONS
  const server = await startServer({ data, args: ['--no-sample', '--workers', '0'] })
  cleanup.add(server.stop)
  progress('the similarity report')
  const { seconds, percents } = await awaitSimilarity(server, course)
  progress('warming up')
  const samples = await sampleRefreshes(server, course)
  const heaps = [...samples.values()].map(({ mainHeap, threadHeap }) => mainHeap + threadHeap)
  const growth = heaps.at(-1)! - heaps[0]
  const isFlat = verdict(growth < TARGET.growthBytes, isFullSize && options.refreshes >= TARGET.refreshes)
  const shown = percents.map((percent) => `${percent}%`).join(', ') || 'nothing'
  const rows = [
    [
      `Growth of the heaps over ${options.refreshes} refreshes`,
      `${megabytes(growth)} MB`,
      `< ${TARGET.growthBytes / 1e6} MB over ${TARGET.refreshes}: ${isFlat}`,
    ],
    [
      'The similarity report',
      `${figure(seconds)} s, showing ${shown}`,
      `ends, with progress: ${verdict(seconds < Infinity && (percents.length > 0 || !isFullSize))}`,
    ],
  ]

  async function addPeak(command: string, file: string, folder: string): Promise<void> {
    progress(command)
    const peak = await peakOf([command, file, '--data', folder])
    const target = `< ${TARGET.peakBytes / 1e9} GB: ${verdict(peak < TARGET.peakBytes)}`
    rows.push([`Peak of \`${command}\``, `${figure(peak / 1e6)} MB`, target])
  }
  if (options.backup) {
    const [file, restored] = [join(scratch, 'backup.gz'), join(scratch, 'restored')]
    await addPeak('backup', file, data)
    await server.stop()
    await addPeak('restore', file, restored)
    await requireRestored(restored, course)
  }

  return [
    `Synthetic data: ${count(course.submissions)} submissions, in a database of ${figure(course.databaseBytes / 1e6)} MB.`,
    table(['', 'Measured', 'Target'], rows),
    table(
      ['Refreshes', 'Main thread, MB', "Database's thread, MB", 'Resident, MB'],
      [...samples].map(([done, one]) => [`${done}`, ...[one.mainHeap, one.threadHeap, one.resident].map(megabytes)]),
    ),
  ]
}

const machine = describeMachine()
console.log([machine, ...(await interruptible(run))].join('\n\n'))
progress('done')
