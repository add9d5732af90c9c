import { existsSync } from 'node:fs'
import type { Socket } from 'node:net'
import type { Logger } from 'pino'
import { removeLeftCopies } from '../control/copy-embedded'
import { serverOrLock } from '../control/folder-lock'
import { askServer, type CommandTarget } from '../control/run-command'
import { databaseFolder, existingDataFolder } from '../../base/database/data-folder'
import { withDatabase } from '../../base/database/database'
import { openCopy, openEmbedded } from '../../base/database/embedded'
import { readMigrations } from '../../base/database/migrate'
import { openPostgresql } from '../../base/database/postgresql'
import { createLog } from '../../base/log'
import { dump } from './dump'
import { withTemporary } from './temporary'
import { destinationOf } from './write-file'

/** The server keeps its copy of the database for as long as the connection stays open. */
async function dumpCopy(server: Socket, folder: string, path: string, log: Logger): Promise<void> {
  const copy = (await askServer(server, { name: 'copy', input: { folder } })) as string
  // PostgreSQL takes a missing file of a large table for the table's end, so it may not have noticed.
  function requireCopy(): void {
    if (!existsSync(copy)) throw new Error('the server was restarted meanwhile. Run the backup again.')
  }
  await withTemporary(copy, () =>
    withDatabase(openCopy(copy, log), (database) => dump(database, path, readMigrations(), requireCopy)),
  )
}

/** Whether or not a server runs. The file is always written by this process, with its user's rights. */
export async function backUp({ data, databaseUrl }: CommandTarget, file: string): Promise<void> {
  const path = destinationOf(file)
  const log = createLog('warn')
  if (databaseUrl) return withDatabase(openPostgresql(databaseUrl, log), (database) => dump(database, path))

  const folder = existingDataFolder(data)
  const owner = await serverOrLock(folder)
  if ('server' in owner) return dumpCopy(owner.server, folder, path, log).finally(() => owner.server.destroy())
  try {
    await removeLeftCopies(folder)
    if (!existsSync(databaseFolder(folder))) throw new Error(`There is no database in ${folder}.`)
    await withDatabase(openEmbedded(folder, log), (database) => dump(database, path))
  } finally {
    owner.unlock()
  }
}
