import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { withCleanup } from '../../server/base/cleanup'
import { prepareDataFolder } from '../../server/base/database/data-folder'
import { tidy } from '../../server/base/database/embedded/upkeep'
import { openContext } from '../../server/operations/context/open'
import { SESSION_COOKIE, startSession } from '../../server/people/accounts/sessions'
import { silentLog } from '../../tests/support/data-folder'
import { seed, type Seeded } from '../dashboards/seed'

export interface Course extends Seeded {
  /** The instructor's. */
  cookie: string
  submissions: number
  databaseBytes: number
}

/** Seeds an empty folder. One that an earlier run has seeded is used as it is. */
export function prepareCourse(data: string, students: number): Promise<Course> {
  const note = join(data, 'seeded.json')
  if (!existsSync(note) && existsSync(data) && readdirSync(data).length > 0) {
    throw new Error(`${data} is not empty, and was not seeded by this benchmark.`)
  }
  return withCleanup(async (cleanup) => {
    const storage = { folder: prepareDataFolder(data) }
    const { ctx, database } = await openContext(cleanup, { storage, log: silentLog })
    if (!existsSync(note)) writeFileSync(note, JSON.stringify(await seed(ctx, students, { whole: true })))
    await tidy(database.pool)
    const seeded: Seeded = JSON.parse(readFileSync(note, 'utf8'))
    const { token } = await startSession(ctx, seeded.teacherId, 'link')
    const { rows } = await database.pool.query('select pg_database_size(current_database()) as bytes')
    const submissions = await ctx.db.submission.count()
    return { ...seeded, cookie: `${SESSION_COOKIE}=${token}`, submissions, databaseBytes: Number(rows[0].bytes) }
  })
}
