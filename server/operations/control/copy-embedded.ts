// The embedded database is one session, so a backup read from it would stop the server for as long as it took. The
// server therefore only copies the database's files, and the command opens the copy. PGlite has no background
// processes: while a transaction has the session, no file changes.
import fs from 'node:fs/promises'
import { join } from 'node:path'
import type { Context } from '../../base/context'
import { databaseFolder, explainDiskFailure } from '../../base/database/data-folder'
import { HOUR } from '../../base/time'

const PREFIX = 'backup-copy-'

/** A checkpoint that finds no room for its few small files crashes the database. */
const ROOM_FOR_A_CHECKPOINT = 2 ** 20

/** It loses its name first, so that a backup that is still reading it can tell. */
export async function removeCopy(copy: string): Promise<void> {
  const doomed = `${copy}-removed`
  await fs.rename(copy, doomed).catch(() => {})
  for (const path of [doomed, copy]) await fs.rm(path, { recursive: true, force: true, maxRetries: 3 })
}

/** What is left when a server was killed together with a backup. The caller has just taken the folder's lock. */
export async function removeLeftCopies(folder: string): Promise<void> {
  for (const name of await fs.readdir(folder)) if (name.startsWith(PREFIX)) await removeCopy(join(folder, name))
}

/** Unlike `fs.cp`, it does not wait for a busy event loop at every file, and nothing goes on after a failure. */
async function copyInto(from: string, to: string): Promise<void> {
  const entries = await fs.readdir(from, { withFileTypes: true })
  const results = await Promise.allSettled(
    entries.map(async (entry) => {
      const [source, target] = [join(from, entry.name), join(to, entry.name)]
      if (entry.isFile()) return fs.copyFile(source, target, fs.constants.COPYFILE_FICLONE)
      await fs.mkdir(target, 0o700)
      await copyInto(source, target)
    }),
  )
  for (const result of results) if (result.status === 'rejected') throw result.reason
}

/** Returns the copy's path. The caller removes it. */
export async function copyEmbedded(ctx: Context, { folder }: { folder: string }): Promise<string> {
  const failure = (reason: string): Error =>
    new Error(`The server could not copy its database within ${folder}: ${explainDiskFailure(folder, reason)}`)
  const { bavail, bsize } = await fs.statfs(folder)
  if (bavail * bsize < ROOM_FOR_A_CHECKPOINT) throw failure('No space left on device')
  const copy = await fs.mkdtemp(join(folder, PREFIX))
  const discard = async (cause: Error): Promise<never> => {
    await fs.rm(copy, { recursive: true, force: true })
    throw cause
  }
  async function whileStill(): Promise<void> {
    await ctx.db.$executeRaw`checkpoint`
    // If the copy fills the disk, the room is back before the database needs it.
    await copyInto(databaseFolder(folder), copy).catch(discard)
  }
  await ctx.transaction(whileStill, { timeout: HOUR }).catch((cause: Error) => discard(failure(cause.message)))
  return copy
}
