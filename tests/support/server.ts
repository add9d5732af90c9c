import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { packageRoot } from '../../grader/package-root'
import { migratedDataFolder } from './data-folder'

const bin = join(packageRoot(), 'bin', 'pigeonhole.js')

/** A developer's own database and address must never reach a test. */
const environment = (databaseUrl = '') => ({ ...process.env, DATABASE_URL: databaseUrl, PIGEONHOLE_URL: undefined })

/** Runs the built command to its end. */
export function pigeonhole(args: string[], databaseUrl?: string) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    const options = { env: environment(databaseUrl), timeout: 100_000 }
    execFile(process.execPath, [bin, ...args], options, (error, stdout, stderr) =>
      resolve({ status: error ? Number(error.code ?? -1) : 0, stdout, stderr }),
    )
  })
}

/** Starts the built `serve` or `worker`, and waits until it has printed something that matches `ready`. */
export async function startService(args: string[], ready: RegExp, databaseUrl?: string) {
  const child = spawn(process.execPath, [bin, ...args], { env: environment(databaseUrl), stdio: 'pipe' })
  const closed = once(child, 'exit')
  let output = ''
  await new Promise<void>((resolve, reject) => {
    let started = false
    const read = (chunk: Buffer) => {
      output += chunk
      if ((started ||= ready.test(output))) resolve()
    }
    child.stdout.on('data', read)
    child.stderr.on('data', read)
    void closed.then(() => reject(new Error(`pigeonhole ${args[0]} ended before it was ready:\n${output}`)))
  })
  return {
    pid: child.pid!,
    /** Standard output and standard error so far. */
    output: () => output,
    /** Resolves to the exit status. */
    async kill(signal: NodeJS.Signals) {
      child.kill(signal)
      return (await closed)[0] as number | null
    },
  }
}

export interface ServerOptions {
  /** By default a new folder, which `stop` removes. */
  data?: string
  databaseUrl?: string
  /** Further flags of `serve`. The default is one worker, with the sample course. */
  args?: string[]
}

/** The real `pigeonhole serve`, from the last `npm run build`, on a free port. */
export async function startServer({ data, databaseUrl, args = [] }: ServerOptions = {}) {
  const ownFolder = data || databaseUrl ? undefined : await migratedDataFolder()
  const folder = data ?? ownFolder
  const where = folder ? ['--data', folder] : []
  const running = /running at (\S+)\n/
  const service = await startService(
    ['serve', '--port', '0', '--workers', '1', ...where, ...args],
    running,
    databaseUrl,
  )
  const url = running.exec(service.output())![1]

  async function command(...words: string[]) {
    const { status, stdout, stderr } = await pigeonhole([...words, ...where], databaseUrl)
    if (status !== 0) throw new Error(`pigeonhole ${words.join(' ')} failed:\n${stderr}`)
    return stdout.trim()
  }

  /** A GET, or with a body a POST, to a path under /api/v1. */
  function api(token: string, path: string, body?: unknown, headers = {}) {
    return fetch(`${url}/api/v1${path}`, {
      method: body === undefined ? 'GET' : 'POST',
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    })
  }

  return {
    ...service,
    url,
    data: folder,
    command,
    api,
    token: (email: string) => command('token', email),
    /** Creates the user if need be. */
    signInLink: (email: string, ...flags: string[]) => command('user', 'add', email, ...flags),
    /** Waits for the submission's report. */
    async graded(token: string, id: string) {
      for (const deadline = Date.now() + 90_000; Date.now() < deadline; await sleep(100)) {
        const submission = await (await api(token, `/submissions/${id}`)).json()
        if (submission.status === 'done') return submission
      }
      throw new Error(`The submission ${id} was not graded`)
    },
    async stop() {
      await service.kill('SIGTERM')
      if (ownFolder) rmSync(ownFolder, { recursive: true, force: true })
    },
  }
}

export type TestServer = Awaited<ReturnType<typeof startServer>>
