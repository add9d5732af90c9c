import { execFile } from 'node:child_process'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { AppError } from '../../base/errors'

const TIMEOUT = 120_000

/** `https://…`, `ssh://…`, `file://…`, any of them after `git+`, or `user@host:path`. */
export function isGitUrl(source: string): boolean {
  return /^((git\+)?(https?|ssh|git|file):\/\/|[\w.-]+@[\w.-]+:)/.test(source)
}

/** A private repository's URL may carry a token, which must be neither stored nor shown. */
export function withoutCredentials(text: string): string {
  return text.replace(/(https?:\/\/)[^/\s]*@/g, '$1')
}

/** Gives `use` a fresh clone, and removes it afterwards. After a `#`, the URL may name a branch or a tag. */
export async function withClone<T>(source: string, use: (folder: string) => Promise<T>): Promise<T> {
  const [url, branch] = source.replace(/^git\+/, '').split('#')
  const parent = await mkdtemp(join(tmpdir(), 'pigeonhole-clone-'))
  const folder = join(parent, 'pack')
  const args = ['clone', '--quiet', '--depth=1', ...(branch ? [`--branch=${branch}`] : []), '--', url, folder]
  const env = { ...process.env, GIT_TERMINAL_PROMPT: '0', GIT_ALLOW_PROTOCOL: 'https:http:ssh:git:file' }
  try {
    await promisify(execFile)('git', args, { env, timeout: TIMEOUT }).catch((error) => {
      const cause = error.code === 'ENOENT' ? 'git is not installed' : error.killed ? 'it took too long' : error.stderr
      throw new AppError('pack-unreadable', withoutCredentials(`Could not clone ${url}: ${cause.trim()}`))
    })
    return await use(folder)
  } finally {
    await rm(parent, { recursive: true, force: true })
  }
}
