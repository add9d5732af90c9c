import { builtInPacks } from '../../../grader'
import { shareContext, type Context } from '../../base/context'
import { isApi } from '../api/find-route'
import { serveApi } from '../api/serve-api'
import { answerCommands } from '../control/commands'
import { removeLeftCopies } from '../control/copy-embedded'
import { lockForServer } from '../control/folder-lock'
import { prepareDataFolder } from '../../base/database/data-folder'
import { listen, type ListenOptions } from '../http/listen'
import { prepareWebApp } from '../http/web-app'
import { captureStrayErrors, createLog } from '../../base/log'
import { serveMetrics, type MetricsOptions } from '../metrics/serve-metrics'
import { storeBuiltInPacks } from '../../coursework/packs/store-built-in-packs'
import { upgradePackVersions } from '../../coursework/packs/upgrade-pack-versions'
import { startWorker } from '../worker/worker'
import type { Cleanup } from '../../base/cleanup'
import { prepareFirstStart, welcomeLinks, type Welcome } from './first-start'
import { openContext, openGrader, type Storage } from '../context/open'

export interface ServeOptions extends ListenOptions, MetricsOptions {
  data: string
  databaseUrl?: string
  /** Where people reach the server, if not where it listens. */
  url?: string
  workers: number
  /** Processes for Run. Half of them, rounded down, take the long runs. */
  runners?: number
  sample: boolean
}

/** Resolves when the server is ready. `cleanup` stops it. `npm run dev` brings its own `prepareApp`. */
export async function serve(
  cleanup: Cleanup,
  options: ServeOptions,
  prepareApp = prepareWebApp,
): Promise<{ address: string; links: Welcome[] }> {
  const log = createLog('info')
  captureStrayErrors(log)

  const { databaseUrl } = options
  const storage: Storage = databaseUrl ? { databaseUrl } : { folder: prepareDataFolder(options.data) }
  let announceReady: ((ctx: Context) => void) | undefined
  if ('folder' in storage) {
    const ready = new Promise<Context>((resolve) => (announceReady = resolve))
    cleanup.add(await lockForServer(storage.folder, answerCommands(ready)))
    await removeLeftCopies(storage.folder)
  }

  // Before the slow steps, so that a port in use is reported at once.
  const http = await listen(options, log)
  cleanup.add(() => http.close())
  const { ctx, database } = await openContext(cleanup, {
    storage,
    log,
    url: options.url ?? http.address,
    runners: options.runners,
  })
  shareContext(ctx)
  const metrics = await serveMetrics(cleanup, ctx, options)

  const packs = builtInPacks()
  const [webApp] = await Promise.all([prepareApp(options.host, http.port), storeBuiltInPacks(ctx, packs)])
  await upgradePackVersions(ctx)
  await prepareFirstStart(ctx, options.sample ? packs : null)
  const links = await welcomeLinks(ctx)
  if (options.workers > 0) {
    const grader = openGrader(cleanup, log, options.workers)
    cleanup.add(await startWorker(ctx, database, metrics?.timed(grader) ?? grader, options.workers))
  }

  const api = serveApi(ctx, database.kind)
  http.open(
    (request, response) => (isApi(request.url!) ? api : webApp)(request, response),
    metrics?.countRequest.bind(metrics),
  )
  // Event streams never end by themselves, so they would hold the drain up.
  cleanup.add(() => Promise.all([http.close(), ctx.events.close()]))
  announceReady?.(ctx)
  log.info({ address: http.address, database: database.kind, workers: options.workers }, 'ready')
  return { address: http.address, links }
}
