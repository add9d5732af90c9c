/**
 * `npm run dev`: the whole product, on a data folder of its own. Next reloads pages and components as they change. An
 * edit to what runs outside Next, such as the worker or the grader, renews the build's stale steps and restarts the server.
 */
import { parseArgs } from 'node:util'
import { buildDevServer } from './build/bundles'
import { runScript } from './build/run-node'
import { nextChange } from './dev/next-change'
import { startDevServer, type DevServer, type Ready } from './dev/start-server'

const STEPS = ['prisma', 'guests', 'process', 'database', 'initdb', 'cli', 'packs', 'editor', 'help', 'pdf']
const RESTART_FOR = [
  'server',
  'grader',
  'exercises',
  'prisma/schema',
  'prisma/migrations',
  'scripts/editor',
  'next.config.js',
]

const { values: options } = parseArgs({
  options: { port: { type: 'string', default: '3000' }, data: { type: 'string', default: '.dev-data' } },
})

function welcome({ address, links }: Ready): void {
  console.log(`\nPigeonhole is running at ${address}`)
  for (const { who, email, link } of links) console.log(`\n  ${who} (${email})\n  ${link}`)
  console.log(`\nEach link works once. For another: node bin/pigeonhole.js user add EMAIL --data ${options.data}`)
  console.log(`To start afresh, stop the server and delete ${options.data}.\n`)
}

const stopping = new AbortController()
process.on('SIGINT', () => stopping.abort()).on('SIGTERM', () => stopping.abort())

let hasRun = false
while (!stopping.signal.aborted) {
  // Before the build, so that an edit during it is not missed.
  const changed = nextChange(RESTART_FOR, stopping.signal)
  let server: DevServer | undefined
  try {
    runScript('scripts/build.ts', STEPS)
    await buildDevServer()
    server = startDevServer(options.port, options.data)
    const ready = await server.ready
    if (hasRun) console.log(`Pigeonhole is running again at ${ready.address}`)
    else welcome(ready)
    hasRun = true
  } catch (error) {
    console.error((error as Error).message)
    if (!hasRun) process.exit(1)
    console.error('The server will start again at the next edit.')
  }
  const file = await changed
  if (file) console.log(`${file} changed. Restarting…`)
  await server?.stop()
}
