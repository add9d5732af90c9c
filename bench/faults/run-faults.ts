import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import pg from 'pg'
import { Random } from '../../grader/kit/random'
import type { Cleanup } from '../../server/base/cleanup'
import { startPostgresql } from '../../tests/support/postgresql'
import type { Workload } from '../grading/workload'
import { seedCourse } from '../load/course'
import { requireLinux } from '../load/processes'
import { send } from '../load/student'
import { LANGUAGES, pickWork, type SampleSubmission } from '../load/workload'
import { audit, type Acknowledged } from './audit'
import { FAULTS, startCluster, type Fault } from './cluster'

export interface FaultOptions {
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

/** For an acknowledgement, and for the queue to move. */
const PATIENCE_MS = 90_000
/** Keeps each student under the rate limit. */
const STUDENTS_PER_RATE = 3

async function awaitEmptyQueue(database: pg.Pool): Promise<void> {
  let [least, since] = [Infinity, Date.now()]
  while (least > 0 && Date.now() - since < PATIENCE_MS) {
    await sleep(250)
    const { rowCount } = await database.query(`select from "Submission" where status <> 'done'`)
    if (rowCount! < least) [least, since] = [rowCount!, Date.now()]
  }
}

/** The seed fixes the faults, their order and the work; what each fault interrupts is up to the machine. */
export async function runFaults(cleanup: Cleanup, options: FaultOptions): Promise<FaultResult> {
  requireLinux()
  const { seed, kills, rate, exercises, onProgress } = options
  const postgresql = await startPostgresql({ durable: true })
  cleanup.add(postgresql.stop)
  const { tokens } = await seedCourse({ databaseUrl: postgresql.url }, exercises, STUDENTS_PER_RATE * rate)
  const cluster = await startCluster(cleanup, postgresql)
  const database = new pg.Pool({ connectionString: postgresql.url, max: 1 }).on('error', () => {})
  cleanup.add(() => database.end())

  const acknowledged: Acknowledged[] = []
  const answers: FaultResult['answers'] = {}
  const problems: string[] = []
  let loading = true
  cleanup.add(() => (loading = false))

  /** Sends again, to the other web process and with the same key, until it is acknowledged. */
  async function insist(token: string, work: SampleSubmission, first: number): Promise<void> {
    const key = randomUUID()
    for (let turn = first, deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; turn++, await sleep(300)) {
      const { status, text } = await send(cluster.urls()[turn % 2], token, work, key)
      answers[status] = (answers[status] ?? 0) + 1
      if (status === 202) return void acknowledged.push({ id: JSON.parse(text).id, work })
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

  const orphans: { id: string; killedAt: Date }[] = []
  async function noteOrphans(pid: number): Promise<void> {
    const held = `select s.id, now() as "killedAt" from "Submission" s join "Worker" w on w.id = s."workerId" where pid = $1`
    orphans.push(...(await database.query(held, [pid])).rows)
  }

  const loaded = load(new Random(`${seed} load`))
  const random = new Random(`${seed} faults`)
  const faults = random.shuffled(Array.from({ length: kills }, (_, index) => FAULTS[index % FAULTS.length]))
  for (const [index, fault] of faults.entries()) {
    await sleep(random.int(300, 1500))
    onProgress?.(`${index + 1} of ${kills}: ${fault}`)
    await cluster.strike(fault, random, noteOrphans)
  }
  loading = false
  await loaded
  onProgress?.('waiting for the queue')
  await awaitEmptyQueue(database)

  onProgress?.('comparing with pigeonhole grade')
  problems.push(...(await audit(database, acknowledged)))
  const { rows } = await database.query('select id, tries, "gradedAt" from "Submission"')
  const gradedAt = new Map<string, Date | null>(rows.map((row) => [row.id, row.gradedAt]))
  const recoveries = orphans.map(({ id, killedAt }) => (Number(gradedAt.get(id) ?? Infinity) - Number(killedAt)) / 1000)
  const interrupted = rows.filter(({ tries }) => tries > 1).length
  return { faults, acknowledged: acknowledged.length, interrupted, answers, recoveries, problems }
}
