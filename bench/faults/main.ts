import { Command } from 'commander'
import { wholeNumber } from '../../cli/options'
import { atMost, figure, section, table } from '../grading/markdown'
import { interruptible } from '../load/interruptible'
import { describeMachine } from '../load/machine'
import { coreExercises } from '../load/workload'
import { FAULTS } from './cluster'
import { runFaults } from './run-faults'

const RECOVERY_SECONDS = 30

const options = new Command('npm run bench:faults --')
  .description('Kills processes under load, checks every report and prints Markdown. See docs/benchmarks/faults.md.')
  .option('--kills <n>', 'how many in all', wholeNumber(1, 1000), 50)
  .option('--rate <n>', 'submissions a second', wholeNumber(1, 50), 4)
  .option('--seed <text>', 'chooses the faults and the work', '1')
  .parse()
  .opts<{ kills: number; rate: number; seed: string }>()

console.log(describeMachine())
const onProgress = (text: string): void => console.error(`(${Math.round(process.uptime())} s, ${text})`)
const { faults, acknowledged, interrupted, answers, recoveries, problems } = await interruptible((cleanup) =>
  runFaults(cleanup, { ...options, exercises: coreExercises(), onProgress }),
)

const slowest = Math.max(...recoveries)
const rows = [
  ...FAULTS.map((fault) => [`Kills: ${fault}`, `${faults.filter((one) => one === fault).length}`, '']),
  ['Submissions acknowledged', `${acknowledged}`, ''],
  ['Sent again after a 503, or no answer', `${answers[503] ?? 0}, ${answers[0] ?? 0}`, ''],
  ['Started more than once', `${interrupted}`, ''],
  [
    `From a worker's death to its job's report, the slowest of ${recoveries.length}`,
    `${figure(slowest)} s`,
    recoveries.length > 0 ? atMost(slowest, RECOVERY_SECONDS) : 'not measured',
  ],
  [
    'Lost, doubled, or unlike `pigeonhole grade`',
    `${problems.length}`,
    `none: ${problems.length ? '**missed**' : 'met'}`,
  ],
]
const list = problems.slice(0, 20).map((problem) => `- ${problem}`)
console.log(
  `\n${section(`${faults.length} kills under load, seed ${options.seed}`, table(['', 'Measured', 'Target'], rows), list.join('\n'))}`,
)
process.exit(problems.length > 0 ? 1 : 0)
