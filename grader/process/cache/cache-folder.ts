import { accessSync, constants, lstatSync, mkdirSync } from 'node:fs'
import { homedir, tmpdir } from 'node:os'
import { join, resolve } from 'node:path'

function prepared(folder: string): string {
  mkdirSync(folder, { recursive: true, mode: 0o700 })
  accessSync(folder, constants.W_OK)
  return folder
}

/** For an account without a home. Anyone can make a folder there, and what it holds decides verdicts. */
function temporaryFolder(): string {
  const user = process.getuid?.()
  const folder = prepared(join(tmpdir(), `pigeonhole-cache-${user ?? 'user'}`))
  const { uid, mode } = lstatSync(folder)
  if (user === undefined || (uid === user && (mode & 0o077) === 0)) return folder
  throw new Error(`Others can reach ${folder}. Set PIGEONHOLE_CACHE to a folder of your own`)
}

function find(): string {
  const { PIGEONHOLE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env
  try {
    return prepared(
      resolve(PIGEONHOLE_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'pigeonhole')),
    )
  } catch (error) {
    if (!PIGEONHOLE_CACHE) return temporaryFolder()
    throw new Error(`PIGEONHOLE_CACHE is "${PIGEONHOLE_CACHE}", where nothing can be written`, { cause: error })
  }
}

let found: string | undefined

/** For what can be made again. All of one user's processes share it. */
export function cacheFolder(): string {
  return (found ??= find())
}
