import { createHash } from 'node:crypto'
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pino } from 'pino'
import { packageRoot } from '../../grader/package-root'
import { prepareDataFolder } from '../../server/base/database/data-folder'
import { openEmbedded } from '../../server/base/database/embedded'
import { migrate, readMigrations } from '../../server/base/database/migrate'

export const silentLog = pino({ level: 'silent' })

const modules = join(packageRoot(), 'node_modules')
const UNFINISHED = 'unfinished-'

/**
 * Filling a data folder takes seconds, so a template is kept between runs, for as long as its `inputs` stay the same.
 * This gives a new copy of it, which the caller removes.
 */
export async function copyOfTemplate(name: string, inputs: unknown, fill: (folder: string) => Promise<unknown>) {
  const cache = join(modules, '.cache', 'pigeonhole-tests', name)
  const template = join(cache, createHash('sha256').update(JSON.stringify(inputs)).digest('hex').slice(0, 16))
  if (!existsSync(template)) {
    mkdirSync(cache, { recursive: true })
    const outdated = readdirSync(cache).filter((one) => !one.startsWith(UNFINISHED) && join(cache, one) !== template)
    for (const one of outdated) rmSync(join(cache, one), { recursive: true, force: true })
    const unfinished = mkdtempSync(join(cache, UNFINISHED))
    await fill(prepareDataFolder(unfinished))
    // Another test file may have been quicker.
    if (existsSync(template)) rmSync(unfinished, { recursive: true })
    else renameSync(unfinished, template)
  }
  const folder = mkdtempSync(join(tmpdir(), 'pigeonhole-data-'))
  cpSync(template, folder, { recursive: true })
  return folder
}

/** A new data folder whose database is migrated and empty. The caller removes it. */
export function migratedDataFolder() {
  const manifests = ['@electric-sql/pglite', 'graphile-worker'].map((name) =>
    readFileSync(join(modules, name, 'package.json'), 'utf8'),
  )
  return copyOfTemplate('migrated', [readMigrations(), manifests], async (folder) => {
    const database = await openEmbedded(folder, silentLog)
    await migrate(database, silentLog)
    await database.close()
  })
}
