import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, beforeEach, describe } from 'vitest'
import { bundlePack, createGrader } from '../../grader'
import { packageRoot } from '../../grader/package-root'
import type { Context } from '../../server/base/context'
import { createContext } from '../../server/operations/context/create-context'
import type { Database } from '../../server/base/database/database'
import { openCopy } from '../../server/base/database/embedded'
import { migrate } from '../../server/base/database/migrate'
import { openPostgresql } from '../../server/base/database/postgresql'
import { Cleanup } from '../../server/base/cleanup'
import { storeBuiltInPacks } from '../../server/coursework/packs/store-built-in-packs'
import { migratedDataFolder, silentLog } from './data-folder'
import { startPostgresql } from './postgresql'
import { postgresBinFolder } from './programs'

export interface World {
  ctx: Context
  database: Database
  /** Stops the context's clock at an ISO time. Each test starts with the real one. */
  setTime(time: string): void
}

export const practicePack = () => bundlePack(join(packageRoot(), 'tests/support/practice-pack'))

async function openDatabase(kind: Database['kind'], cleanup: Cleanup) {
  if (kind === 'embedded') {
    const folder = await migratedDataFolder()
    cleanup.add(() => rmSync(folder, { recursive: true }))
    return openCopy(join(folder, 'database'), silentLog)
  }
  const postgresql = await startPostgresql()
  cleanup.add(postgresql.stop)
  const database = await openPostgresql(postgresql.url, silentLog)
  await migrate(database, silentLog)
  return database
}

/**
 * Runs a suite of use-case tests once on each kind of database, in this process, with the real grader and the practice
 * pack as the only built-in one. The suite's tests share a database, so each makes a course of its own.
 */
export function onEachDatabase(suite: (world: World) => void, kinds: Database['kind'][] = ['embedded', 'postgresql']) {
  for (const kind of kinds) {
    describe.skipIf(kind === 'postgresql' && !postgresBinFolder())(kind, () => {
      const cleanup = new Cleanup()
      let time: Date | undefined
      const world = { setTime: (text: string) => void (time = new Date(text)) } as World

      beforeAll(async () => {
        const database = (world.database = await openDatabase(kind, cleanup))
        cleanup.add(() => database.close())
        const grader = createGrader({ jobs: 1 })
        cleanup.add(() => grader.close())
        const now = () => time ?? new Date()
        world.ctx = await createContext({ database, grader, log: silentLog, url: 'http://pigeonhole.test', now })
        cleanup.add(() => world.ctx.events.close())
        await storeBuiltInPacks(world.ctx, [await practicePack()])
      })
      beforeEach(() => void (time = undefined))
      afterAll(() => cleanup.run())
      suite(world)
    })
  }
}
