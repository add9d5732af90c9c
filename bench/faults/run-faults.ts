import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { Random } from '../../grader/kit/random'
import type { Cleanup } from '../../server/base/cleanup'
import type { Database } from '../../server/base/database/database'
import type { Workload } from '../grading/workload'
import { send } from '../load/student'
import { LANGUAGES, pickWork, type SampleSubmission } from '../load/workload'
import { audit, type Acknowledged } from './audit'
import { startCluster } from './cluster'
import { startSingleServer } from './single-server'
import { PATIENCE_MS, type Fault } from './site'

export interface FaultOptions {
  database: Database['kind']
  seed: string
  kills: number
  /** Submissions a second. */
  rate: number
  exercises: Workload[]
  onProgress?(text: string): void
}

export interface FaultResult {
  faults: Fault[]
  acknowledged: number
  /** Submissions that a worker had to start more than once. */
  interrupted: number
  /** How often each status was answered. 0 is a connection that failed. */
  answers: Record<number, number>
  /** For each submission that a killed worker had in hand, the seconds from the kill to its report. */
  recoveries: number[]
  problems: string[]
}

/** Keeps each student under the rate limit. */
const STUDENTS_PER_RATE = 3

/**
 * Rounds of every kind, each in an order of its own. So no kind comes three times running: a submission whose grading
 * process dies three times is rightly given up.
 */
function planFaults(kinds: Fault[], kills: number, random: Random): Fault[] {
  const rounds = Array.from({ length: Math.ceil(kills / kinds.length) }, () => random.shuffled(kinds))
  return rounds.flat().slice(0, kills)
}

/** The seed fixes the faults, their order and the work; what each fault interrupts is up to the machine. */
export async function runFaults(cleanup: Cleanup, options: FaultOptions): Promise<FaultResult> {
  const { seed, kills, rate, exercises, onProgress } = options
  const acknowledged: Acknowledged[] = []
  const start = options.database === 'embedded' ? startSingleServer : startCluster
  const site = await start(cleanup, { exercises, students: STUDENTS_PER_RATE * rate, acknowledged })
  const { tokens, orphans } = site

  const answers: FaultResult['answers'] = {}
  const problems: string[] = []
  let loading = true
  cleanup.add(() => (loading = false))

  /** Sends again, to the other web process if there is one, and with the same key, until it is acknowledged. */
  async function insist(token: string, work: SampleSubmission, first: number): Promise<void> {
    const key = randomUUID()
    for (let turn = first, deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; turn++, await sleep(300)) {
      const urls = site.urls()
      const { status, text } = await send(urls[turn % urls.length], token, work, key)
      answers[status] = (answers[status] ?? 0) + 1
      if (status === 202) return void acknowledged.push({ id: JSON.parse(text).id, token, work })
      if (![0, 429, 503].includes(status)) problems.push(`A submission was answered with ${status}: ${text}`)
    }
    problems.push('A submission was never acknowledged')
  }

  async function load(random: Random): Promise<void> {
    const sending: Promise<void>[] = []
    for (let turn = 0; loading; turn++, await sleep(random.int(0, Math.round(2000 / rate)))) {
      // A student keeps to one exercise, so there are few seeds, and few runs of the command to compare with.
      const student = turn % tokens.length
      const lot = random.int(1, 100)
      const kind = lot <= 70 ? 'right' : lot <= 98 ? 'wrong' : 'endless'
      const work = pickWork(exercises[student % exercises.length], kind, random.pick(LANGUAGES), random)
      sending.push(insist(tokens[student], work, random.int(0, 1)))
    }
    await Promise.all(sending)
  }

  const loaded = load(new Random(`${seed} load`))
  const random = new Random(`${seed} faults`)
  const faults = planFaults(site.faults, kills, random)
  for (const [index, fault] of faults.entries()) {
    await sleep(random.int(100, 500))
    onProgress?.(`${index + 1} of ${kills}: ${fault}`)
    await site.strike(fault, random)
  }
  loading = false
  await loaded
  onProgress?.('waiting for the queue')
  const database = await site.drain()

  onProgress?.('comparing with pigeonhole grade')
  problems.push(...(await audit(database, acknowledged)))
  const { rows } = await database.query('select id, tries, "gradedAt" from "Submission"')
  const gradedAt = new Map<string, Date | null>(rows.map((row) => [row.id, row.gradedAt]))
  const recoveries = orphans.map(({ id, killedAt }) => (Number(gradedAt.get(id) ?? Infinity) - Number(killedAt)) / 1000)
  const interrupted = rows.filter(({ tries }) => tries > 1).length
  return { faults, acknowledged: acknowledged.length, interrupted, answers, recoveries, problems }
}
