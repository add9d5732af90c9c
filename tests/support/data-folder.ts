import { createHash } from 'node:crypto'
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pino } from 'pino'
import { packageRoot } from '../../grader/package-root'
import { prepareDataFolder } from '../../server/base/database/data-folder'
import { openEmbedded } from '../../server/base/database/embedded'
import { migrate, readMigrations } from '../../server/base/database/migrate'

export const silentLog = pino({ level: 'silent' })

/** Creating a database takes seconds, so one is kept between runs, for as long as the migrations stay the same. */
async function template() {
  const modules = join(packageRoot(), 'node_modules')
  const manifests = ['@electric-sql/pglite', 'graphile-worker'].map((name) =>
    readFileSync(join(modules, name, 'package.json'), 'utf8'),
  )
  const key = createHash('sha256')
    .update(JSON.stringify([readMigrations(), manifests]))
    .digest('hex')
    .slice(0, 16)
  const cache = join(modules, '.cache', 'pigeonhole-tests')
  const folder = join(cache, key)
  if (existsSync(folder)) return folder

  mkdirSync(cache, { recursive: true })
  const unfinished = prepareDataFolder(mkdtempSync(join(cache, 'unfinished-')))
  const database = await openEmbedded(unfinished, silentLog)
  await migrate(database, silentLog)
  await database.close()
  // Another test file may have been quicker.
  if (existsSync(folder)) rmSync(unfinished, { recursive: true })
  else renameSync(unfinished, folder)
  return folder
}

/** A new data folder whose database is migrated and empty. The caller removes it. */
export async function migratedDataFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'pigeonhole-data-'))
  cpSync(await template(), folder, { recursive: true })
  return folder
}
