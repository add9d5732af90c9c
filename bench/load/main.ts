import { availableParallelism } from 'node:os'
import { Command, Option } from 'commander'
import { wholeNumber } from '../../cli/options'
import { Random } from '../../grader/kit/random'
import type { Cleanup } from '../../server/base/cleanup'
import { Crowd, type Wave } from './crowd'
import { openDashboard, type Dashboard } from './dashboard'
import { interruptible } from './interruptible'
import { describeMachine } from './machine'
import { requireLinux } from './processes'
import { deadlineReport, isBehind, rampReport } from './report'
import { startSite, type DatabaseKind } from './site'
import { coreExercises, LANGUAGES, mixOfWork, pickWork } from './workload'

const TITLES: Record<DatabaseKind, string> = { postgresql: 'PostgreSQL', embedded: 'The embedded database' }
/** Multiples of the deadline's rate. */
const RAMP = [1.25, 1.6, 2, 2.5, 3.2, 4, 5, 6.4, 8, 12]

const kinds = Object.keys(TITLES)
const options = new Command('npm run bench:load --')
  .description('Puts a server under the load of a deadline and prints Markdown. See docs/benchmarks/load.md.')
  .addOption(new Option('--database <kinds...>', 'which to measure').choices(kinds).default(kinds))
  .option('--students <n>', 'each submits once', wholeNumber(1, 20_000), 2000)
  .option('--seconds <n>', 'within which they submit', wholeNumber(1, 3600), 300)
  .option('--step-seconds <n>', 'for each step of the rising rate; 0 leaves it out', wholeNumber(0, 120), 10)
  .option('--dashboards <n>', 'how many are open', wholeNumber(0, 50), 3)
  .option('--workers <n>', "the server's", wholeNumber(1, 256), Math.min(availableParallelism(), 8))
  .option('--seed <text>', 'chooses the work and its moments', '1')
  .parse()
  .opts<
    Record<'students' | 'seconds' | 'stepSeconds' | 'dashboards' | 'workers', number> & {
      database: DatabaseKind[]
      seed: string
    }
  >()

requireLinux()
const exercises = coreExercises()

async function rise(crowd: Crowd, random: Random): Promise<Wave[]> {
  const { students, seconds, stepSeconds } = options
  const waves: Wave[] = []
  for (const factor of RAMP) {
    const count = Math.ceil((factor * students * stepSeconds) / seconds)
    waves.push(await crowd.wave(mixOfWork(exercises, count, random), stepSeconds))
    if (waves.length >= 2 && waves.slice(-2).every(isBehind)) break
  }
  await crowd.settle()
  return waves
}

async function measure(cleanup: Cleanup, kind: DatabaseKind): Promise<void> {
  const progress = (text: string): void => console.error(`(${Math.round(process.uptime())} s, ${kind}: ${text})`)
  const random = new Random(options.seed)
  progress('starting')
  const site = await startSite(cleanup, kind, { ...options, exercises })
  const crowd = new Crowd(site, random)
  cleanup.add(() => crowd.leave())
  const dashboards: Dashboard[] = []
  cleanup.add(() => Promise.all(dashboards.map((dashboard) => dashboard.close())))
  while (dashboards.length < options.dashboards) dashboards.push(await openDashboard(site.url, site.teacherCookie))

  progress('warming up')
  const rehearsal = exercises.flatMap((exercise) =>
    [...LANGUAGES, ...LANGUAGES].map((language) => pickWork(exercise, 'right', language, random)),
  )
  await crowd.wave(rehearsal, 2)
  await crowd.settle()
  for (const { refreshes } of dashboards) refreshes.length = 0

  progress('the deadline')
  const wave = await crowd.wave(mixOfWork(exercises, options.students, random), options.seconds)
  await crowd.settle()
  console.log(
    `\n${deadlineReport(
      TITLES[kind],
      wave,
      dashboards.flatMap(({ refreshes }) => refreshes),
    )}`,
  )
  if (options.stepSeconds > 0) {
    progress('the rising rate')
    console.log(`\n${rampReport(TITLES[kind], await rise(crowd, random), options.workers)}`)
  }
  const complaints = site.log().match(/^\{"level":[456]0.*/gm) ?? []
  progress([`done; the server logged ${complaints.length} warnings or errors`, ...complaints.slice(0, 5)].join('\n'))
}

console.log(`${describeMachine()} ${options.workers} workers, ${options.dashboards} open dashboards.`)
for (const kind of options.database) await interruptible((cleanup) => measure(cleanup, kind))
process.exit()
