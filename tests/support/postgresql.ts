import { execFileSync, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, mkdtempSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { postgresBinFolder } from './programs'

/** PostgreSQL refuses to run as root. */
function unprivilegedUser() {
  if (process.getuid?.() !== 0) return undefined
  const name = spawnSync('id', ['postgres']).status === 0 ? 'postgres' : 'nobody'
  const id = (flag: string) => Number(execFileSync('id', [flag, name], { encoding: 'utf8' }))
  return { uid: id('-u'), gid: id('-g') }
}

/** A throwaway PostgreSQL that listens only on a socket in its own folder. A `durable` one syncs, as a real one does. */
export async function startPostgresql({ durable = false, data: chosen = '' } = {}) {
  const bin = postgresBinFolder()!
  // Not TMPDIR, which may be closed to that user or too long for a socket's path.
  const folder = mkdtempSync('/tmp/pigeonhole-pg-')
  const user = unprivilegedUser()
  if (user) chownSync(folder, user.uid, user.gid)
  const options = { ...user, cwd: folder, env: { LC_ALL: 'C' } as unknown as NodeJS.ProcessEnv }
  const data = chosen || join(folder, 'data')
  execFileSync(join(bin, 'initdb'), ['-D', data, '-U', 'test', '-A', 'trust', '-E', 'UTF8', '--no-sync'], options)
  const url = `postgresql://test@/postgres?host=${folder}`

  let postgres: ReturnType<typeof spawn>
  async function start() {
    // A zone far from UTC shows up any time that is stored or read without one.
    const settings = ['listen_addresses=', `fsync=${durable}`, 'timezone=Pacific/Chatham'].flatMap((text) => [
      '-c',
      text,
    ])
    postgres = spawn(join(bin, 'postgres'), ['-D', data, '-k', folder, ...settings], { ...options, stdio: 'ignore' })
    const isReady = () => spawnSync(join(bin, 'pg_isready'), ['-h', folder, '-U', 'test', '-d', 'postgres'], options)
    for (const deadline = Date.now() + 60_000; isReady().status !== 0; await sleep(100)) {
      if (Date.now() > deadline) throw new Error('PostgreSQL did not start')
    }
  }
  /** Without a checkpoint or a goodbye to its clients. */
  async function crash() {
    if (postgres.exitCode !== null || postgres.signalCode !== null) return
    postgres.kill('SIGQUIT')
    await once(postgres, 'exit')
  }
  await start()
  return {
    url,
    pid: () => postgres.pid!,
    start,
    crash,
    async stop() {
      await crash()
      rmSync(folder, { recursive: true, force: true })
    },
  }
}
