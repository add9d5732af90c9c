import { rmSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Cleanup } from '../../server/base/cleanup'
import { openEmbedded } from '../../server/base/database/embedded'
import { migratedDataFolder, silentLog } from '../../tests/support/data-folder'
import { startServer } from '../../tests/support/server'
import { seedCourse } from '../load/course'
import type { Acknowledged } from './audit'
import { MAX_DOWNTIME_MS, PATIENCE_MS, type Site, type SiteOptions } from './site'

/** One `pigeonhole serve` on the embedded database, so that a kill takes the web app, the queue and the database. */
export async function startSingleServer(cleanup: Cleanup, options: SiteOptions): Promise<Site> {
  const { exercises, students, acknowledged } = options
  const data = await migratedDataFolder()
  cleanup.add(() => rmSync(data, { recursive: true, force: true, maxRetries: 3 }))
  const { tokens } = await seedCourse({ folder: data }, exercises, students)
  const start = () => startServer({ data, args: ['--no-sample'] })
  let server = await start()
  cleanup.add(() => server.kill('SIGKILL'))
  let acknowledgedEarlier = 0

  /** False if it is lost, or not graded in time. The audit tells which. */
  async function awaitReport({ id, token }: Acknowledged): Promise<boolean> {
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(200)) {
      const response = await server.api(token, `/submissions/${id}`)
      if ((await response.json()).status === 'done') return true
      if (response.status === 404) break
    }
    return false
  }

  return {
    faults: ['the one server'],
    tokens,
    orphans: [],
    urls: () => [server.url],
    async strike(_fault, random) {
      // Each server has acknowledged work and graded some before it dies, so that no kill meets an idle one.
      for (const deadline = Date.now() + PATIENCE_MS; acknowledged.length === acknowledgedEarlier; await sleep(20)) {
        if (Date.now() > deadline) throw new Error(`The server acknowledges nothing:\n${server.output()}`)
      }
      await awaitReport(acknowledged[acknowledgedEarlier])
      await sleep(random.int(0, 300))
      await server.kill('SIGKILL')
      await sleep(random.int(0, MAX_DOWNTIME_MS))
      server = await start()
      acknowledgedEarlier = acknowledged.length
    },
    async drain() {
      for (const sent of acknowledged) if (!(await awaitReport(sent))) break
      await server.kill('SIGKILL')
      const database = await openEmbedded(data, silentLog)
      cleanup.add(() => database.close())
      return database.pool
    },
  }
}
