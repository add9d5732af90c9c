/**
 * A folder is filled under another name and then renamed, so whoever finds it finds it whole. That alone makes it safe
 * for several processes. The lock only spares them the same work, so it does no harm if two come to hold it.
 */
import { mkdir, mkdtemp, open, readdir, rename, rm, stat, utimes } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

const HEARTBEAT_MS = 1000
/** A lock without a heartbeat for this long was left by a process that was killed. */
const STALE_MS = 10_000
const POLL_MS = 200
/** Other versions, and the remains of a killed process, go once they have been unused for this long. */
const UNUSED_MS = 7 * 24 * 3600_000

/** False if there is no such path. */
async function touch(path: string): Promise<boolean> {
  try {
    await utimes(path, new Date(), new Date())
    return true
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ENOENT'
  }
}

async function removeIfOlder(path: string, milliseconds: number): Promise<void> {
  const found = await stat(path).catch(() => undefined)
  if (found && Math.abs(Date.now() - found.mtimeMs) > milliseconds) await rm(path, { recursive: true, force: true })
}

async function tryToLock(lock: string): Promise<boolean> {
  await mkdir(dirname(lock), { recursive: true, mode: 0o700 })
  await removeIfOlder(lock, STALE_MS)
  try {
    await (await open(lock, 'wx')).close()
    return true
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false
    throw error
  }
}

async function make(folder: string, fill: (folder: string) => Promise<void>): Promise<void> {
  const parent = dirname(folder)
  for (const name of await readdir(parent)) await removeIfOlder(join(parent, name), UNUSED_MS)
  const unfinished = await mkdtemp(`${folder}.unfinished-`)
  try {
    await fill(unfinished)
    await rename(unfinished, folder)
  } catch (error) {
    if (!(await touch(folder))) throw error
  } finally {
    await rm(unfinished, { recursive: true, force: true })
  }
}

/** Resolves once `folder` exists. Its parent holds nothing but versions of it. */
export async function makeOnce(
  folder: string,
  fill: (folder: string) => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  const lock = `${folder}.lock`
  while (!(await touch(folder))) {
    if (!(await tryToLock(lock))) {
      await sleep(POLL_MS, undefined, { signal })
      continue
    }
    const heartbeat = setInterval(() => void touch(lock), HEARTBEAT_MS)
    try {
      if (!(await touch(folder))) await make(folder, fill)
    } finally {
      clearInterval(heartbeat)
      await rm(lock, { force: true })
    }
  }
}
