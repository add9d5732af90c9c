import { availableParallelism } from 'node:os'
import { Command, Option } from 'commander'
import { wholeNumber } from '../../cli/options'
import { Random } from '../../grader/kit/random'
import type { Cleanup } from '../../server/base/cleanup'
import { figure } from '../grading/markdown'
import { median } from '../grading/measure'
import { ask, codeOf } from './browser'
import { Crowd } from './crowd'
import { openDashboard, type Dashboard } from './dashboard'
import { interruptible } from './interruptible'
import { describeMachine } from './machine'
import { requireLinux } from './processes'
import { risingRate, scenarios, type Stage } from './scenarios'
import { startSite, type DatabaseKind } from './site'
import { ASSUMED_START_MS, measureStart } from './start'
import { coreExercises, LANGUAGES, pickWork } from './workload'

const TITLES: Record<DatabaseKind, string> = { postgresql: 'PostgreSQL', embedded: 'The embedded database' }
/** Enough that no student meets a rate limit, at any size. */
const LEAST_STUDENTS = 2000

const kinds = Object.keys(TITLES)
const names = Object.keys(scenarios)
const options = new Command('npm run bench:load --')
  .description('Puts a server under the load of a deadline and prints Markdown. See docs/benchmarks/load.md.')
  .addOption(new Option('--database <kinds...>', 'which to measure').choices(kinds).default(kinds))
  .addOption(new Option('--scenarios <names...>', 'which to run').choices(names).default(names))
  .option('--size <percent>', 'of the students and seconds of each scenario, for a trial', wholeNumber(1, 100), 100)
  .option('--students <n>', 'of the deadline; each submits once', wholeNumber(1, 20_000), 2000)
  .option('--seconds <n>', 'within which they submit', wholeNumber(1, 3600), 100)
  .option('--step-seconds <n>', 'for each step of the rising rate; 0 leaves it out', wholeNumber(0, 120), 0)
  .option('--dashboards <n>', 'how many are open', wholeNumber(0, 50), 3)
  .option('--workers <n>', "the server's", wholeNumber(1, 256), Math.min(availableParallelism(), 8))
  .option('--seed <text>', 'chooses the work and its moments', '1')
  .parse()
  .opts<
    Record<'size' | 'students' | 'seconds' | 'stepSeconds' | 'dashboards' | 'workers', number> & {
      database: DatabaseKind[]
      scenarios: (keyof typeof scenarios)[]
      seed: string
    }
  >()

requireLinux()
const exercises = coreExercises()
const start = await measureStart()

/** Brings every grading process, and those of Run, to meet each exercise in each language. */
async function warmUp({ site, crowd, random }: Stage): Promise<void> {
  const rehearsal = exercises.flatMap((exercise) =>
    LANGUAGES.map((language) => pickWork(exercise, 'right', language, random)),
  )
  await crowd.whole([...rehearsal, ...rehearsal], 2)
  if (!options.scenarios.includes('class') && !options.scenarios.includes('run')) return
  const endless = LANGUAGES.map((language) => pickWork(exercises[0], 'endless', language, random))
  for (const work of [...rehearsal, ...endless]) await ask(site.url, crowd.nextStudent(), 'run', codeOf(work))
}

async function measure(cleanup: Cleanup, kind: DatabaseKind): Promise<void> {
  const progress = (text: string): void => console.error(`(${Math.round(process.uptime())} s, ${kind}: ${text})`)
  const random = new Random(options.seed)
  progress('starting')
  const students = Math.max(options.students, LEAST_STUDENTS)
  const site = await startSite(cleanup, kind, { exercises, students, workers: options.workers })
  const crowd = new Crowd(site, random)
  cleanup.add(() => crowd.leave())
  const dashboards: Dashboard[] = []
  cleanup.add(() => Promise.all(dashboards.map((dashboard) => dashboard.close())))
  while (dashboards.length < options.dashboards) dashboards.push(await openDashboard(site.url, site.teacherCookie))
  const stage: Stage = {
    ...options,
    title: TITLES[kind],
    site,
    crowd,
    random,
    exercises,
    start,
    size: options.size / 100,
  }

  progress('warming up')
  await warmUp(stage)
  for (const name of options.scenarios) {
    progress(name)
    for (const { refreshes } of dashboards) refreshes.length = 0
    console.log(`\n${await scenarios[name](stage)}`)
    const refreshes = dashboards.flatMap((dashboard) => dashboard.refreshes)
    if (refreshes.length === 0) continue
    const taken = figure(median(refreshes.filter(Number.isFinite)))
    const failed = refreshes.filter(Number.isNaN).length
    console.log(`\nThe dashboards refreshed ${refreshes.length} times, in a median of ${taken} ms; ${failed} failed.`)
  }
  if (options.stepSeconds > 0) {
    progress('the rising rate')
    console.log(`\n${await risingRate(stage, options.stepSeconds)}`)
  }
  const complaints = site.log().match(/^\{"level":[456]0.*/gm) ?? []
  progress([`done; the server logged ${complaints.length} warnings or errors`, ...complaints.slice(0, 5)].join('\n'))
}

console.log(
  `${describeMachine()} ${options.workers} workers, ${options.dashboards} open dashboards. A start of \`node -e 0\` ` +
    `takes ${start.toFixed(1)} ms, so the scenarios' times and targets are multiplied by ` +
    `${(start / ASSUMED_START_MS).toFixed(2)}.`,
)
if (options.size < 100)
  console.log(`\n**A trial at ${options.size}% of the size. Its marks do not judge the targets.**`)
for (const kind of options.database) await interruptible((cleanup) => measure(cleanup, kind))
process.exit()
