/** The server of `npm run dev`: `pigeonhole serve`, with Next's development server in place of its build. */
import { subscribe } from 'node:diagnostics_channel'
import type { Socket } from 'node:net'
import next from 'next'
import { runUntilStopped } from '../../cli/run-until-stopped'
import { packageRoot } from '../../grader/package-root'
import { getContext } from '../../server/base/context'
import type { Handler } from '../../server/operations/http/listen'
import { issueWelcomeLinks } from '../../server/operations/lifecycle/first-start'
import { serve } from '../../server/operations/lifecycle/serve'
import type { Ready } from './start-server'

const HOST = '127.0.0.1'
const [port, data] = process.argv.slice(2)

// Without its parent, nobody would stop this process.
process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'))

await runUntilStopped(async (cleanup) => {
  const connections = new Set<Socket>()

  /** Next writes to .next/dev, which leaves the production build alone. */
  async function prepareDevApp(hostname: string, port: number): Promise<Handler> {
    const app = next({ dir: packageRoot(), dev: true, hostname, port })
    await app.prepare()
    cleanup.add(() => app.close())
    return app.getRequestHandler()
  }

  subscribe('net.server.socket', (message) => {
    const { socket } = message as { socket: Socket }
    connections.add(socket)
    socket.on('close', () => connections.delete(socket))
  })

  const options = { host: HOST, metricsHost: HOST, port: Number(port), data, workers: 1, sample: true }
  const { address } = await serve(cleanup, options, prepareDevApp)
  // Cut short, since the sockets of hot reload never end by themselves and would hold the drain up.
  cleanup.add(() => connections.forEach((socket) => socket.destroy()))
  // Next takes those sockets only after its first request, and a page that was open before a restart sends none.
  await fetch(`${address}/monaco/monaco.css`, { method: 'HEAD' })
  const ready: Ready = { address, links: await issueWelcomeLinks(getContext()) }
  process.send?.({ ready })
}).catch((error: Error) => {
  console.error(error.stack)
  process.exit(1)
})
