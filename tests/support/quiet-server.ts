import { rmSync } from 'node:fs'
import { builtInPacks } from '../../grader'
import { readStamp } from '../../scripts/build/stamps'
import { withCleanup } from '../../server/base/cleanup'
import type { Context } from '../../server/base/context'
import { storeBuiltInPacks } from '../../server/coursework/packs/store-built-in-packs'
import { openContext } from '../../server/operations/context/open'
import { createSampleCourse } from '../../server/operations/sample/create-sample-course'
import { copyOfTemplate, silentLog } from './data-folder'
import { startServer, type TestServer } from './server'

/** The sample course's people and assignments, but not its submissions, which would keep a core busy. */
export async function addQuietSample(ctx: Context) {
  await storeBuiltInPacks(ctx, builtInPacks())
  await createSampleCourse(ctx, [])
}

function inFolder(folder: string, work: (ctx: Context) => Promise<unknown>) {
  return withCleanup(async (cleanup) => {
    const { ctx } = await openContext(cleanup, { storage: { folder }, log: silentLog, url: 'http://pigeonhole.test' })
    await work(ctx)
  })
}

/** A new data folder that holds such a course. The caller removes it. */
export async function quietDataFolder(prepare?: (ctx: Context) => Promise<unknown>) {
  // The course's deadlines count from the day on which it is made.
  const inputs = [readStamp('cli'), readStamp('packs'), new Date().toDateString()]
  const folder = await copyOfTemplate('sample', inputs, (empty) => inFolder(empty, addQuietSample))
  if (prepare) await inFolder(folder, prepare)
  return folder
}

export async function startQuietServer(prepare?: (ctx: Context) => Promise<unknown>): Promise<TestServer> {
  const folder = await quietDataFolder(prepare)
  const server = await startServer({ data: folder, args: ['--no-sample'] })
  return { ...server, stop: () => server.stop().then(() => rmSync(folder, { recursive: true, force: true })) }
}
