// An instructor's git URL. Unlike an administrator's, it gets none of the server's own keys, passwords or settings.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtemp, readdir, readFile, rm, stat } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { AppError } from '../../../base/errors'
import { withoutCredentials } from '../clone-pack'
import { MAX_ARCHIVE_BYTES, MAX_ARCHIVE_MIB } from './limits'

const TIMEOUT_SECONDS = 50
/** The repository and the archive that is made of it, with room for git's own files. */
const MAX_FOLDER_BYTES = 3 * MAX_ARCHIVE_BYTES
const WATCH_MS = 100
/** How git finds itself and the network. */
const INHERITED = /^(PATH|(https?|all|no)_proxy|SSL_CERT_(FILE|DIR)|GIT_SSL_CA(INFO|PATH))$/i

export interface Repository {
  url: URL
  /** Or a tag. */
  branch: string
}

export function parseRepository(source: string, gitHosts: string[]): Repository {
  const [address, branch = ''] = source.replace(/^git\+/, '').split('#')
  const url = URL.parse(address)
  if (url && /^https?:$/.test(url.protocol) && gitHosts.includes(url.origin)) return { url, branch }
  const advice = gitHosts.length > 0 ? `The URL must start with ${gitHosts.join(' or ')}.` : 'Send an archive instead.'
  throw new AppError('git-host-not-listed', `An administrator has not listed this git host. ${advice}`)
}

async function sizeOf(folder: string): Promise<number> {
  // Git renames and removes files meanwhile.
  const names = await readdir(folder, { recursive: true }).catch(() => [])
  const stats = await Promise.all(names.map((name) => stat(join(folder, name)).catch(() => null)))
  return stats.reduce((total, found) => total + (found?.size ?? 0), 0)
}

const TOO_LARGE = `it has more than ${MAX_ARCHIVE_MIB} MiB, compressed`

async function git(folder: string, deadline: number, args: string[]): Promise<void> {
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => INHERITED.test(name))),
    HOME: folder,
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_TERMINAL_PROMPT: '0',
    GIT_ALLOW_PROTOCOL: 'https:http',
    GIT_ALLOC_LIMIT: '128m',
  } as unknown as NodeJS.ProcessEnv
  // A redirect could lead to a host that is not listed.
  const child = spawn('git', ['-c', 'http.followRedirects=false', ...args], {
    cwd: folder,
    env,
    stdio: ['ignore', 'ignore', 'pipe'],
    detached: true,
  })
  let printed = ''
  child.stderr.setEncoding('utf8').on('data', (text: string) => (printed = (printed + text).slice(0, 1000)))

  let stoppedBecause: string | undefined
  const watch = setInterval(async () => {
    if (Date.now() > deadline) stoppedBecause = `it took more than ${TIMEOUT_SECONDS} s`
    else if ((await sizeOf(folder)) > MAX_FOLDER_BYTES) stoppedBecause = TOO_LARGE
    const isRunning = child.exitCode === null && child.signalCode === null
    // With its group, in which other programs do the fetching.
    if (stoppedBecause && isRunning && child.pid) process.kill(-child.pid, 'SIGKILL')
  }, WATCH_MS)
  try {
    const [status] = await once(child, 'close').catch(() => Promise.reject(new Error('git is not installed')))
    if (status !== 0) throw new Error(stoppedBecause ?? printed.trim())
  } finally {
    clearInterval(watch)
  }
}

/** The latest commit as a tar.gz archive, or else what went wrong. Nothing is checked out. */
export async function fetchRepository({ url, branch }: Repository): Promise<{ archive: Buffer } | { problem: string }> {
  const folder = await mkdtemp(join(tmpdir(), 'pigeonhole-clone-'))
  const deadline = Date.now() + TIMEOUT_SECONDS * 1000
  try {
    const options = ['--quiet', '--bare', '--depth=1', '--template=', ...(branch ? [`--branch=${branch}`] : [])]
    await git(folder, deadline, ['clone', ...options, '--', url.href, 'pack.git'])
    await git(folder, deadline, ['--git-dir=pack.git', 'archive', '--output=pack.tar.gz', 'HEAD'])
    const archive = await readFile(join(folder, 'pack.tar.gz'))
    if (archive.length > MAX_ARCHIVE_BYTES) throw new Error(TOO_LARGE)
    return { archive }
  } catch (error) {
    return { problem: withoutCredentials(`Could not fetch ${url.href}: ${(error as Error).message}`) }
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 })
  }
}
