import { fork } from 'node:child_process'
import { once } from 'node:events'
import type { Welcome } from '../../server/operations/lifecycle/first-start'

/** What `server.ts` sends when it answers requests. */
export interface Ready {
  address: string
  links: Welcome[]
}

export interface DevServer {
  ready: Promise<Ready>
  stop(): Promise<void>
}

/** Runs the bundle of `server.ts` in a process of its own. */
export function startDevServer(port: string, data: string): DevServer {
  const child = fork('dist/.dev/server.js', [port, data], {
    execArgv: ['--enable-source-maps'],
    env: { ...process.env, NODE_ENV: 'development', NEXT_TELEMETRY_DISABLED: '1' },
  })
  const exited = once(child, 'exit')
  return {
    ready: new Promise((resolve, reject) => {
      child.on('message', ({ ready }: { ready?: Ready }) => ready && resolve(ready))
      void exited.then(() => reject(new Error('The server did not start.')))
    }),
    async stop() {
      child.kill('SIGTERM')
      await exited
    },
  }
}
