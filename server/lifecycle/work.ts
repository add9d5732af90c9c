import { createLog } from '../log'
import { startWorker } from '../queue/worker'
import type { Cleanup } from './cleanup'
import { openContext, openGrader } from './open'

/** Resolves when grading has begun. `cleanup` drains it. */
export async function work(cleanup: Cleanup, options: { databaseUrl: string; workers: number }): Promise<void> {
  const log = createLog('info')
  process.on('unhandledRejection', (err) => log.error({ err }, 'unhandled rejection'))
  const { ctx, database } = await openContext(cleanup, { storage: { databaseUrl: options.databaseUrl }, log })
  cleanup.add(await startWorker(ctx, database, openGrader(cleanup, log, options.workers), options.workers))
  log.info({ workers: options.workers }, 'ready')
}
