import { setTimeout as sleep } from 'node:timers/promises'
import pg from 'pg'
import type { Random } from '../../grader/kit/random'
import type { Cleanup } from '../../server/base/cleanup'
import { startPostgresql } from '../../tests/support/postgresql'
import { startServer, startService } from '../../tests/support/server'
import { seedCourse } from '../load/course'
import { childrenOf, familyOf, isRunnable, requireLinux } from '../load/processes'
import { MAX_DOWNTIME_MS, PATIENCE_MS, type Fault, type Orphan, type Site, type SiteOptions } from './site'

/** How long a fault waits for a grading to interrupt. */
const LURK_MS = 10_000

const HELD = `select s.id, now() as "killedAt" from "Submission" s join "Worker" w on w.id = s."workerId" where pid = $1`

async function awaitEmptyQueue(database: pg.Pool): Promise<void> {
  let [least, since] = [Infinity, Date.now()]
  while (least > 0 && Date.now() - since < PATIENCE_MS) {
    await sleep(250)
    const { rowCount } = await database.query(`select from "Submission" where status <> 'done'`)
    if (rowCount! < least) [least, since] = [rowCount!, Date.now()]
  }
}

/** Two web processes that grade nothing and two workers, on one PostgreSQL. It kills only what it has started. */
export async function startCluster(cleanup: Cleanup, { exercises, students }: SiteOptions): Promise<Site> {
  requireLinux()
  const postgresql = await startPostgresql({ durable: true })
  cleanup.add(postgresql.stop)
  const { tokens } = await seedCourse({ databaseUrl: postgresql.url }, exercises, students)
  const database = new pg.Pool({ connectionString: postgresql.url, max: 1 }).on('error', () => {})
  cleanup.add(() => database.end())
  const orphans: Orphan[] = []

  const started: { kill(signal: NodeJS.Signals): Promise<unknown> }[] = []
  cleanup.add(() => Promise.all(started.map((service) => service.kill('SIGKILL'))))
  const keep = <Service extends (typeof started)[number]>(service: Service): Service => (started.push(service), service)
  const startWeb = () =>
    startServer({ databaseUrl: postgresql.url, args: ['--no-sample', '--workers', '0'] }).then(keep)
  const startWorker = () => startService(['worker', '--workers', '1'], /"ready"/, postgresql.url).then(keep)
  const [webs, workers] = await Promise.all([
    Promise.all([startWeb(), startWeb()]),
    Promise.all([startWorker(), startWorker()]),
  ])

  /** A grading process, if possible in the middle of a submission. Under bubblewrap it is the last of a line. */
  async function findGrading(index: number): Promise<number | undefined> {
    for (const deadline = Date.now() + LURK_MS; ; await sleep(10)) {
      const graders = familyOf(workers[index].pid).filter((pid, depth) => depth > 0 && childrenOf(pid).length === 0)
      const busy = graders.find(isRunnable)
      if (busy || Date.now() > deadline) return busy ?? graders[0]
    }
  }

  async function strike(fault: Fault, random: Random): Promise<void> {
    const index = random.int(0, 1)
    const downtime = random.int(0, MAX_DOWNTIME_MS)
    if (fault === 'web process') {
      await webs[index].kill('SIGKILL')
      await sleep(downtime)
      webs[index] = await startWeb()
    } else if (fault === 'worker') {
      await findGrading(index)
      await workers[index].kill('SIGKILL')
      orphans.push(...(await database.query<Orphan>(HELD, [workers[index].pid])).rows)
      await sleep(downtime)
      workers[index] = await startWorker()
    } else if (fault === 'grading process') {
      const pid = await findGrading(index)
      if (!pid) throw new Error('A worker under load has started no grading process')
      process.kill(pid, 'SIGKILL')
    } else {
      await postgresql.crash()
      await sleep(downtime)
      await postgresql.start()
    }
  }

  return {
    faults: ['web process', 'worker', 'grading process', 'PostgreSQL'],
    tokens,
    orphans,
    urls: () => webs.map(({ url }) => url),
    strike,
    drain: () => awaitEmptyQueue(database).then(() => database),
  }
}
