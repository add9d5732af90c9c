import { Command, Option } from 'commander'
import { wholeNumber } from '../../cli/options'
import type { Database } from '../../server/base/database/database'
import { atMost, figure, section, table } from '../grading/markdown'
import { interruptible } from '../load/interruptible'
import { describeMachine } from '../load/machine'
import { coreExercises } from '../load/workload'
import { runFaults, type FaultResult } from './run-faults'

const RECOVERY_SECONDS = 30
/** The embedded database has one of the five kinds of fault. */
const EMBEDDED_SHARE = 1 / 5
const NAMES = { postgresql: 'PostgreSQL', embedded: 'the embedded database' }

const options = new Command('npm run bench:faults --')
  .description('Kills processes under load, checks every report and prints Markdown. See docs/benchmarks/faults.md.')
  .option('--kills <n>', 'how many in all', wholeNumber(1, 1000), 50)
  .addOption(new Option('--database <kind>', 'by default both, side by side').choices(Object.keys(NAMES)))
  .option('--rate <n>', 'submissions a second, for each database', wholeNumber(1, 50), 3)
  .option('--seed <text>', 'chooses the faults and the work', '1')
  .parse()
  .opts<{ kills: number; database?: Database['kind']; rate: number; seed: string }>()

function shareOutKills(): [Database['kind'], number][] {
  if (options.database) return [[options.database, options.kills]]
  const embedded = Math.ceil(options.kills * EMBEDDED_SHARE)
  return [
    ['postgresql', options.kills - embedded],
    ['embedded', embedded],
  ]
}

function describe(database: Database['kind'], result: FaultResult): string {
  const { faults, acknowledged, interrupted, answers, recoveries, problems } = result
  const rows = [
    ...[...new Set(faults)]
      .sort()
      .map((kind) => [`Kills: ${kind}`, `${faults.filter((one) => one === kind).length}`, '']),
    ['Submissions acknowledged', `${acknowledged}`, ''],
    ['Sent again after a 503, or no answer', `${answers[503] ?? 0}, ${answers[0] ?? 0}`, ''],
    ['Started more than once', `${interrupted}`, ''],
  ]
  if (database === 'postgresql') {
    const slowest = Math.max(...recoveries)
    rows.push([
      `From a worker's death to its job's report, the slowest of ${recoveries.length}`,
      `${figure(slowest)} s`,
      recoveries.length > 0 ? atMost(slowest, RECOVERY_SECONDS) : 'not measured',
    ])
  }
  const verdict = problems.length > 0 ? '**missed**' : 'met'
  rows.push(['Lost, doubled, or unlike `pigeonhole grade`', `${problems.length}`, `none: ${verdict}`])
  const list = problems.slice(0, 20).map((problem) => `- ${problem}`)
  const title = `${faults.length} kills under load on ${NAMES[database]}, seed ${options.seed}`
  return section(title, table(['', 'Measured', 'Target'], rows), list.join('\n'))
}

console.log(describeMachine())
const plan = shareOutKills().filter(([, kills]) => kills > 0)
const exercises = coreExercises()
// Settled, so that one that fails does not have the other's servers stopped under it.
const outcomes = await interruptible((cleanup) =>
  Promise.allSettled(
    plan.map(([database, kills]) => {
      const onProgress = (text: string): void =>
        console.error(`(${Math.round(process.uptime())} s, ${database}, ${text})`)
      return runFaults(cleanup, { ...options, database, kills, exercises, onProgress })
    }),
  ),
)

for (const [index, outcome] of outcomes.entries()) {
  const [database] = plan[index]
  if (outcome.status === 'fulfilled') console.log(`\n${describe(database, outcome.value)}`)
  else console.log(`\n${section(`The run on ${NAMES[database]} broke off`, String(outcome.reason))}`)
}
process.exit(outcomes.every((outcome) => outcome.status === 'fulfilled' && !outcome.value.problems.length) ? 0 : 1)
