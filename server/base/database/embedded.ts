import { existsSync, fsyncSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { PGlite } from '@electric-sql/pglite'
import { NodeFS } from '@electric-sql/pglite/nodefs'
import type { Logger } from 'pino'
import { MINUTE } from '../time'
import { databaseFolder, makePrivateFolder, requireOwnership, syncPath } from './data-folder'
import { surviveLostConnections, type Database } from './database'
import { PGlitePool } from './pglite-pool'

/** The parts of Emscripten's file system that `DurableFS` touches. */
interface EmscriptenNodeFS {
  stream_ops: { fsync?(stream: { nfd?: number; node: unknown }): number }
  realPath(node: unknown): string
}

/** PGlite's own file system ignores fsync. */
class DurableFS extends NodeFS {
  override async init(...args: Parameters<NodeFS['init']>): ReturnType<NodeFS['init']> {
    const result = await super.init(...args)
    result.emscriptenOpts.preRun!.push((module) => {
      const files = (module as unknown as { NODEFS: EmscriptenNodeFS }).NODEFS
      files.stream_ops.fsync = ({ nfd, node }) => {
        // A folder has no descriptor of its own.
        if (nfd === undefined) syncPath(files.realPath(node))
        else fsyncSync(nfd)
        return 0
      }
    })
    return result
  }
}

/** Under another name until it is whole, so that an interrupted first start leaves nothing that cannot be opened. */
async function initialize(folder: string): Promise<void> {
  const unfinished = `${folder}.unfinished`
  rmSync(unfinished, { recursive: true, force: true })
  makePrivateFolder(unfinished)
  await (await PGlite.create({ fs: new NodeFS(unfinished) })).close()
  for (const path of readdirSync(unfinished, { recursive: true, encoding: 'utf8' })) syncPath(join(unfinished, path))
  renameSync(unfinished, folder)
  syncPath(dirname(folder))
}

export function embeddedDatabase(pglite: PGlite, log: Logger): Database {
  const pool = new PGlitePool(pglite)
  surviveLostConnections(pool, log)
  // PGlite has no background processes. Without this, dead rows and the write-ahead log would grow for ever.
  const upkeep = setInterval(() => {
    pool
      .query('vacuum (analyze)')
      .then(() => pool.query('checkpoint'))
      .catch((err) => log.warn({ err }, 'database upkeep failed'))
  }, 5 * MINUTE).unref()
  return {
    kind: 'embedded',
    pool,
    async close() {
      clearInterval(upkeep)
      await pool.end()
      await pglite.close()
    },
  }
}

/** The caller holds the data folder's lock. */
export async function openEmbedded(dataFolder: string, log: Logger): Promise<Database> {
  requireOwnership(dataFolder)
  const folder = databaseFolder(dataFolder)
  if (!existsSync(folder)) await initialize(folder)
  makePrivateFolder(folder)
  const pglite = await PGlite.create({
    fs: new DurableFS(folder),
    startParams: [
      // -F switches fsync off, and PGlite's fdatasync does nothing.
      ...PGlite.defaultStartParams.filter((parameter) => parameter !== '-F'),
      ...['-c', 'wal_sync_method=fsync', '-c', 'timezone=UTC'],
    ],
  })
  return embeddedDatabase(pglite, log)
}

/** A copy that will be thrown away, so nothing needs to reach the disk. */
export async function openCopy(folder: string, log: Logger): Promise<Database> {
  return embeddedDatabase(await PGlite.create({ fs: new NodeFS(folder) }), log)
}
