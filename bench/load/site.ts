import { rmSync } from 'node:fs'
import type { Cleanup } from '../../server/base/cleanup'
import type { Storage } from '../../server/operations/context/open'
import { migratedDataFolder } from '../../tests/support/data-folder'
import { startPostgresql } from '../../tests/support/postgresql'
import { startServer } from '../../tests/support/server'
import type { Workload } from '../grading/workload'
import { seedCourse, type Course } from './course'
import { call } from './http'
import { familyMegabytes, familyTime, idleTime, mainThreadTime, ownTime } from './processes'

export type DatabaseKind = 'postgresql' | 'embedded'

/** Totals since the start. Times are in milliseconds. */
export type Counters = Record<
  'clock' | 'server' | 'mainThread' | 'graders' | 'postgresql' | 'benchmark' | 'idle' | 'gradings' | 'gradingTime',
  number
>

export interface Site extends Course {
  url: string
  workers: number
  counters(): Promise<Counters>
  megabytes(): number
  log(): string
}

export interface SiteOptions {
  exercises: Workload[]
  students: number
  workers: number
}

/** The built `pigeonhole serve` on loopback, with a new database that syncs every commit. */
export async function startSite(cleanup: Cleanup, kind: DatabaseKind, options: SiteOptions): Promise<Site> {
  const postgresql = kind === 'postgresql' ? await startPostgresql({ durable: true }) : undefined
  const storage: Storage = postgresql ? { databaseUrl: postgresql.url } : { folder: await migratedDataFolder() }
  const data = 'folder' in storage ? storage.folder : undefined
  cleanup.add(() => (data ? rmSync(data, { recursive: true }) : postgresql?.stop()))
  const course = await seedCourse(storage, options.exercises, options.students)
  const args = ['--no-sample', '--workers', `${options.workers}`, '--metrics-port', '0']
  const server = await startServer({ data, databaseUrl: postgresql?.url, args })
  cleanup.add(() => server.kill('SIGKILL'))
  const metricsUrl = `http://127.0.0.1:${/"metricsPort":(\d+)/.exec(server.output())![1]}/metrics`

  async function counters(): Promise<Counters> {
    const times = {
      clock: performance.now(),
      server: ownTime(server.pid),
      mainThread: mainThreadTime(server.pid),
      graders: familyTime(server.pid) - ownTime(server.pid),
      postgresql: postgresql ? familyTime(postgresql.pid()) : 0,
      benchmark: ownTime(process.pid),
      idle: idleTime(),
    }
    const { text } = await call(metricsUrl, {})
    const total = (part: string): number =>
      [...text.matchAll(new RegExp(`^pigeonhole_grading_seconds_${part}\\S* (.+)$`, 'gm'))].reduce(
        (sum, [, value]) => sum + Number(value),
        0,
      )
    return { ...times, gradings: total('count'), gradingTime: 1000 * total('sum') }
  }

  return {
    ...course,
    url: server.url,
    workers: options.workers,
    counters,
    megabytes: () => familyMegabytes(server.pid) + (postgresql ? familyMegabytes(postgresql.pid()) : 0),
    log: server.output,
  }
}
