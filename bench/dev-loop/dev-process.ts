import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer, type AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Cleanup } from '../../server/base/cleanup'

export const PATIENCE_MS = 180_000

export interface DevProcess {
  /** Waits for output that matches, after that of the last call. */
  printed(pattern: RegExp): Promise<RegExpExecArray>
}

/** With port 0, each restart would move the server. */
async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return port
}

/** What `npm run dev` runs, on a free port and a new data folder. */
export async function startDev(cleanup: Cleanup): Promise<DevProcess> {
  const data = mkdtempSync(join(tmpdir(), 'pigeonhole-dev-'))
  cleanup.add(() => rmSync(data, { recursive: true, force: true }))
  const args = ['--import', 'tsx', 'scripts/dev.ts', '--port', String(await freePort()), '--data', data]
  const child = spawn(process.execPath, args)
  const exited = once(child, 'exit')
  cleanup.add(async () => {
    child.kill('SIGTERM')
    await exited
  })

  let unread = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (unread += chunk))

  async function printed(pattern: RegExp): Promise<RegExpExecArray> {
    const deadline = Date.now() + PATIENCE_MS
    while (child.exitCode === null && Date.now() < deadline) {
      const match = pattern.exec(unread)
      if (match) {
        unread = unread.slice(match.index + match[0].length)
        return match
      }
      await sleep(20)
    }
    throw new Error(`npm run dev did not print ${pattern}, but:\n${unread}`)
  }
  return { printed }
}
