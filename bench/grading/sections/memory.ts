import { existsSync, readFileSync } from 'node:fs'
import { Pool } from '../../../grader/process/pool'
import { atMost, section, table } from '../markdown'
import { median } from '../measure'
import { runaways } from '../runaways'
import { GROWTH_MEGABYTES, PEAK_MEGABYTES } from '../targets'
import { grade, type Settings, type Source, type Workload } from '../workload'

/** The long run cycles through this many of the quickest samples of each language. */
const KEPT_SAMPLES = 10
const PYTHON_EVERY = 10

/** The pool's one process: this one's child or, under bubblewrap, the last of a line. */
function gradingProcess(pid = process.pid): number {
  const [child] = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ')
  return child ? gradingProcess(Number(child)) : pid
}

function megabytes(field: 'VmRSS' | 'VmHWM'): number {
  const status = readFileSync(`/proc/${gradingProcess()}/status`, 'utf8')
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) / 1024
}

async function measure(pool: Pool, exercise: Workload, submissions: number) {
  const timed: { sample: Source; taken: number }[] = []
  for (const sample of exercise.samples)
    timed.push({ sample, taken: (await grade(pool, exercise, sample)).milliseconds })
  const first = gradingProcess()
  for (const runaway of runaways(exercise)) await grade(pool, exercise, runaway)
  const quickest = timed.sort((a, b) => a.taken - b.taken).map(({ sample }) => sample)
  const [typescript, others] = [true, false].map((wanted) =>
    quickest.filter(({ language }) => (language === 'typescript') === wanted).slice(0, KEPT_SAMPLES),
  )
  const resident: number[] = []
  for (let i = 0; i < submissions; i++) {
    const isOther = i % PYTHON_EVERY === 0 && others.length > 0
    const turns = isOther ? others : typescript
    const [sample] = turns
    turns.push(...turns.splice(0, 1))
    const source = `${sample.source}\n${isOther ? '#' : '//'} ${i}\n`
    await grade(pool, exercise, { ...sample, source }, `${i % 20}`)
    resident.push(megabytes('VmRSS'))
  }
  const fifth = (n: number): number => median(resident.slice(((n - 1) * submissions) / 5, (n * submissions) / 5))
  return { early: fifth(2), late: fifth(5), peak: megabytes('VmHWM'), replaced: gradingProcess() !== first }
}

export async function memory({ exercises, submissions }: Settings): Promise<string> {
  if (!existsSync(`/proc/self/task/${process.pid}/children`)) return section('Memory', 'Not measured: it needs Linux.')
  const exercise = exercises.find(({ name }) => name === 'ceil-inequality') ?? exercises[0]
  const pool = new Pool({ jobs: 1 })
  const { early, late, peak, replaced } = await measure(pool, exercise, submissions).finally(() => pool.close())
  return section(
    'Memory',
    `One grading process, in MB: the worst cases, then ${submissions} submissions to ${exercise.name}.`,
    table(
      ['Peak', 'target', 'Second fifth', 'Last fifth', 'Growth', 'target'],
      [
        [
          peak,
          atMost(peak, PEAK_MEGABYTES),
          early,
          late,
          (late - early).toFixed(1),
          atMost(late - early, GROWTH_MEGABYTES),
        ],
      ],
    ),
    replaced && '**Missed:** the pool had to replace the process, so these figures are of its successor.',
  )
}
