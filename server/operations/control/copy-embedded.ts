// The embedded database is one session, so a backup read from it would stop the server for as long as it took. The
// server therefore only copies the database's files, and the command opens the copy. PGlite has no background
// processes: while a transaction has the session, no file changes.
import fs from 'node:fs/promises'
import { join } from 'node:path'
import type { Context } from '../../base/context'
import { databaseFolder } from '../../base/database/data-folder'
import { HOUR } from '../../base/time'

const PREFIX = 'backup-copy-'

/** What a killed command left behind. */
async function removeOldCopies(folder: string): Promise<void> {
  for (const name of (await fs.readdir(folder)).filter((name) => name.startsWith(PREFIX))) {
    const found = await fs.stat(join(folder, name)).catch(() => undefined)
    if (found && Date.now() - found.mtimeMs > 12 * HOUR) await fs.rm(join(folder, name), { recursive: true })
  }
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
  await removeOldCopies(folder)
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
  await ctx.transaction(whileStill, { timeout: HOUR }).catch((cause: Error) => {
    return discard(new Error(`The server could not copy its database within ${folder}: ${cause.message}`, { cause }))
  })
  return copy
}
