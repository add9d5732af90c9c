import { setTimeout as sleep } from 'node:timers/promises'
import type { Random } from '../../grader/kit/random'
import type { Cleanup } from '../../server/base/cleanup'
import type { startPostgresql } from '../../tests/support/postgresql'
import { startServer, startService } from '../../tests/support/server'
import { childrenOf, familyOf, isRunnable } from '../load/processes'

export const FAULTS = ['web process', 'worker', 'grading process', 'PostgreSQL'] as const
export type Fault = (typeof FAULTS)[number]

type Postgresql = Awaited<ReturnType<typeof startPostgresql>>

/** How long a fault waits for a grading to interrupt. */
const LURK_MS = 10_000

/** Two web processes that grade nothing and two workers, on one PostgreSQL. It kills only what it has started. */
export async function startCluster(cleanup: Cleanup, postgresql: Postgresql) {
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

  /** Kills, waits a moment, and starts the successor. `onWorkerKilled` is called before the successor exists. */
  async function strike(fault: Fault, random: Random, onWorkerKilled: (pid: number) => Promise<void>): Promise<void> {
    const index = random.int(0, 1)
    const downtime = random.int(0, 1500)
    if (fault === 'web process') {
      await webs[index].kill('SIGKILL')
      await sleep(downtime)
      webs[index] = await startWeb()
    } else if (fault === 'worker') {
      await findGrading(index)
      await workers[index].kill('SIGKILL')
      await onWorkerKilled(workers[index].pid)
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

  return { urls: (): string[] => webs.map(({ url }) => url), strike }
}
