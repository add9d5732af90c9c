import { captureStrayErrors, createLog } from '../../base/log'
import { serveMetrics, type MetricsOptions } from '../metrics/serve-metrics'
import { startWorker } from '../worker/worker'
import type { Cleanup } from '../../base/cleanup'
import { openContext, openGrader } from '../context/open'

export interface WorkOptions extends MetricsOptions {
  databaseUrl: string
  workers: number
}

/** Resolves when grading has begun. `cleanup` drains it. */
export async function work(cleanup: Cleanup, options: WorkOptions): Promise<void> {
  const log = createLog('info')
  captureStrayErrors(log)
  const { ctx, database } = await openContext(cleanup, { storage: { databaseUrl: options.databaseUrl }, log })
  const metrics = await serveMetrics(cleanup, ctx, options)
  const grader = openGrader(cleanup, log, options.workers)
  cleanup.add(await startWorker(ctx, database, metrics?.timed(grader) ?? grader, options.workers))
  log.info({ workers: options.workers }, 'ready')
}
