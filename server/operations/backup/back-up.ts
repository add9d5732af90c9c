import { existsSync } from 'node:fs'
import { serverOrLock } from '../control/folder-lock'
import { askServer, type CommandTarget } from '../control/run-command'
import { databaseFolder, existingDataFolder } from '../../base/database/data-folder'
import { withDatabase } from '../../base/database/database'
import { openCopy, openEmbedded } from '../../base/database/embedded'
import { openPostgresql } from '../../base/database/postgresql'
import { createLog } from '../../base/log'
import { dump } from './dump'
import { withTemporary } from './temporary'
import { destinationOf } from './write-file'

/** Whether or not a server runs. The file is always written by this process, with its user's rights. */
export async function backUp({ data, databaseUrl }: CommandTarget, file: string): Promise<void> {
  const path = destinationOf(file)
  const log = createLog('warn')
  if (databaseUrl) return withDatabase(openPostgresql(databaseUrl, log), (database) => dump(database, path))

  const folder = existingDataFolder(data)
  const owner = await serverOrLock(folder)
  if ('server' in owner) {
    const copy = (await askServer(owner.server, { name: 'copy', input: { folder } })) as string
    return withTemporary(copy, () => withDatabase(openCopy(copy, log), (database) => dump(database, path)))
  }
  try {
    if (!existsSync(databaseFolder(folder))) throw new Error(`There is no database in ${folder}.`)
    await withDatabase(openEmbedded(folder, log), (database) => dump(database, path))
  } finally {
    owner.unlock()
  }
}
