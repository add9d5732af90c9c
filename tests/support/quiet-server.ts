import { rmSync } from 'node:fs'
import { builtInPacks } from '../../grader'
import { withCleanup } from '../../server/base/cleanup'
import type { Context } from '../../server/base/context'
import { storeBuiltInPacks } from '../../server/coursework/packs/store-built-in-packs'
import { openContext } from '../../server/operations/context/open'
import { createSampleCourse } from '../../server/operations/sample/create-sample-course'
import { migratedDataFolder, silentLog } from './data-folder'
import { startServer, type TestServer } from './server'

/** The sample course's people and assignments, but not its submissions, which would keep a core busy. */
export async function addQuietSample(ctx: Context) {
  await storeBuiltInPacks(ctx, builtInPacks())
  await createSampleCourse(ctx, [])
}

/** A new data folder that holds such a course. The caller removes it. */
export async function quietDataFolder(prepare?: (ctx: Context) => Promise<unknown>) {
  const folder = await migratedDataFolder()
  await withCleanup(async (cleanup) => {
    const { ctx } = await openContext(cleanup, { storage: { folder }, log: silentLog, url: 'http://pigeonhole.test' })
    await addQuietSample(ctx)
    await prepare?.(ctx)
  })
  return folder
}

export async function startQuietServer(prepare?: (ctx: Context) => Promise<unknown>): Promise<TestServer> {
  const folder = await quietDataFolder(prepare)
  const server = await startServer({ data: folder, args: ['--no-sample'] })
  return { ...server, stop: () => server.stop().then(() => rmSync(folder, { recursive: true, force: true })) }
}
