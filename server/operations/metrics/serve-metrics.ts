import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import type { Context } from '../../base/context'
import type { Cleanup } from '../../base/cleanup'
import type { Metrics } from './metrics'

export interface MetricsOptions {
  metricsPort?: number
  metricsHost: string
}

/** On a port of their own, so that no proxy in front of the site publishes them. Without a port, none are kept. */
export async function serveMetrics(
  cleanup: Cleanup,
  ctx: Context,
  { metricsPort: port, metricsHost: host }: MetricsOptions,
): Promise<Metrics | undefined> {
  if (port === undefined) return undefined
  const metrics = new (await import('./metrics')).Metrics(ctx)
  const server = createServer((request, response) => {
    if (request.url?.split('?')[0] !== '/metrics') return void response.writeHead(404).end()
    metrics.text().then(
      (text) => response.writeHead(200, { 'content-type': 'text/plain; version=0.0.4; charset=utf-8' }).end(text),
      () => response.writeHead(500).end(),
    )
  })
  try {
    await once(server.listen({ host, port }), 'listening')
  } catch (cause) {
    throw new Error(`Cannot serve metrics on ${host}:${port}: ${(cause as Error).message}`, { cause })
  }
  cleanup.add(() => server.close().closeAllConnections())
  ctx.log.info({ metricsPort: (server.address() as AddressInfo).port }, 'serving metrics')
  return metrics
}
