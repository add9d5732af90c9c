import { serverOrLock } from '../control/folder-lock'
import type { CommandTarget } from '../control/run-command'
import { prepareDataFolder } from '../../base/database/data-folder'
import { withDatabase, type Database } from '../../base/database/database'
import { openEmbedded } from '../../base/database/embedded'
import { readMigrations, requireKnown, type Migration } from '../../base/database/migrate'
import { openPostgresql } from '../../base/database/postgresql'
import { createLog } from '../../base/log'
import { load } from './load'
import { checkBackupFile } from './read-file'

export interface Restored {
  createdAt: string
  /** Tables and columns in the backup that no migration makes. */
  leftOut: string[]
}

/** The file is checked to its end before a folder is made or a database is touched. */
export async function restore(
  { data, databaseUrl }: CommandTarget,
  file: string,
  known: Migration[] = readMigrations(),
): Promise<Restored> {
  const header = await checkBackupFile(file)
  requireKnown(header.migrations, known, file)
  const log = createLog('warn')
  async function into(database: Database): Promise<Restored> {
    return { createdAt: header.createdAt, leftOut: await load(database, { file, header }, known, log) }
  }
  if (databaseUrl) return withDatabase(openPostgresql(databaseUrl, log), into)

  const folder = prepareDataFolder(data)
  const owner = await serverOrLock(folder)
  if ('server' in owner) {
    owner.server.destroy()
    throw new Error(`The database is not empty: a server is using ${folder}. Restore into a new --data folder.`)
  }
  try {
    return await withDatabase(openEmbedded(folder, log), into)
  } finally {
    owner.unlock()
  }
}
