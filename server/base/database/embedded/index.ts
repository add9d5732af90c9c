// The embedded database is PGlite in a thread of its own, so that no query holds up a request that does not need it,
// and so that the process outlives a crash of it.
import type { Logger } from 'pino'
import { databaseFolder, requireOwnership } from '../data-folder'
import { surviveLostConnections, type Database } from '../database'
import { EmbeddedPool } from './pool'
import type { ThreadOptions } from './protocol'
import { Supervisor } from './supervisor'
import { keepLogShort, keepTidy } from './upkeep'

async function open(options: ThreadOptions, log: Logger): Promise<Database> {
  const supervisor = new Supervisor(options, log)
  await supervisor.running()
  const pool = new EmbeddedPool(supervisor)
  surviveLostConnections(pool, log)
  const closing = new AbortController()
  if (options.durable) {
    const busyMilliseconds = (): number => supervisor.busyMilliseconds()
    void keepTidy(pool, busyMilliseconds, log, closing.signal)
    void keepLogShort(pool, busyMilliseconds, log, closing.signal)
  }
  return {
    kind: 'embedded',
    pool,
    async close() {
      closing.abort()
      await pool.end()
      await supervisor.close()
    },
  }
}

/** The caller holds the data folder's lock. */
export async function openEmbedded(dataFolder: string, log: Logger): Promise<Database> {
  requireOwnership(dataFolder)
  return open({ folder: databaseFolder(dataFolder), durable: true }, log)
}

/** A copy that will be thrown away, so nothing needs to reach the disk. Without a folder, an empty one in memory. */
export function openCopy(folder: string | undefined, log: Logger): Promise<Database> {
  return open({ folder, durable: false }, log)
}
