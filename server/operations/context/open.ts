import type { Logger } from 'pino'
import { createGrader, type Grader } from '../../../grader'
import type { Context } from '../../base/context'
import { createContext } from './create-context'
import type { Database } from '../../base/database/database'
import { migrate } from '../../base/database/migrate'
import { openPostgresql } from '../../base/database/postgresql'
import type { Cleanup } from '../../base/cleanup'

/** A data folder, whose lock the caller holds, or a PostgreSQL. */
export type Storage = { folder: string } | { databaseUrl: string }

export function openGrader(cleanup: Cleanup, log: Logger, jobs: number, longRunJobs?: number): Grader {
  const grader = createGrader({
    jobs,
    longRunJobs,
    onError: (cause, exercise) => log.error({ exercise, cause }, 'platform error'),
  })
  cleanup.add(() => grader.close())
  return grader
}

export async function openContext(
  cleanup: Cleanup,
  { storage, log, url, runners = 2 }: { storage: Storage; log: Logger; url?: string; runners?: number },
): Promise<{ ctx: Context; database: Database }> {
  const database =
    'folder' in storage
      ? await (await import('../../base/database/embedded')).openEmbedded(storage.folder, log)
      : await openPostgresql(storage.databaseUrl, log)
  cleanup.add(() => database.close())
  await migrate(database, log)
  const grader = openGrader(cleanup, log, Math.ceil(runners / 2), Math.floor(runners / 2))
  const ctx = await createContext({ database, log, url, grader })
  cleanup.add(() => ctx.events.close())
  return { ctx, database }
}
