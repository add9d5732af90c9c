import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { withCleanup, type Cleanup } from '../../server/base/cleanup'
import { withDatabase, type Database } from '../../server/base/database/database'
import { openEmbedded } from '../../server/base/database/embedded'
import { openPostgresql } from '../../server/base/database/postgresql'
import { restoreWithoutUpgrade } from '../../tests/releases/release'
import { silentLog } from '../../tests/support/data-folder'
import { startPostgresql } from '../../tests/support/postgresql'
import { startServer } from '../../tests/support/server'
import { addLargeClass, SUBMISSIONS, type Counts } from './seed'

export interface Measurement extends Counts {
  /** From the command to a server that is ready: with the migrations, and again with none left. */
  firstStartSeconds: number
  secondStartSeconds: number
}

interface Target {
  data: string
  databaseUrl?: string
}

const COUNT_MIGRATED = `
  select count(*) filter (where kind = 'code' and "gradingId" is not null)::int as graded,
    count(*) filter (where kind = 'code')::int as submissions, count(*) filter (where kind = 'text')::int as answers,
    (select count(*) from "Review")::int as marks
  from "Submission" join "SubmissionSource" on "submissionId" = id`

async function emptyTarget(kind: Database['kind'], cleanup: Cleanup): Promise<Target> {
  if (kind === 'embedded') {
    const data = mkdtempSync(join(tmpdir(), 'pigeonhole-migration-'))
    cleanup.add(() => rmSync(data, { recursive: true, force: true }))
    return { data }
  }
  const postgresql = await startPostgresql({ durable: true })
  cleanup.add(postgresql.stop)
  return { data: '', databaseUrl: postgresql.url }
}

function open({ data, databaseUrl }: Target): Promise<Database> {
  return databaseUrl ? openPostgresql(databaseUrl, silentLog) : openEmbedded(data, silentLog)
}

async function secondsToStart(target: Target): Promise<number> {
  const began = performance.now()
  const server = await startServer({ ...target, args: ['--workers', '0'] })
  const seconds = (performance.now() - began) / 1000
  await server.stop()
  return seconds
}

async function requireEveryRow({ pool }: Database, before: Counts): Promise<void> {
  const { graded, ...after } = (await pool.query<Counts & { graded: number }>(COUNT_MIGRATED)).rows[0]
  if (graded >= SUBMISSIONS && isDeepStrictEqual(after, before)) return
  throw new Error(`The database had ${JSON.stringify(before)}, and has ${JSON.stringify({ ...after, graded })}.`)
}

export function measure(kind: Database['kind']): Promise<Measurement> {
  return withCleanup(async (cleanup) => {
    const target = await emptyTarget(kind, cleanup)
    console.error(`${kind}: filling a database of the first release…`)
    await restoreWithoutUpgrade(target)
    const counts = await withDatabase(open(target), ({ pool }) => addLargeClass(pool))
    console.error(`${kind}: starting the server…`)
    const firstStartSeconds = await secondsToStart(target)
    const secondStartSeconds = await secondsToStart(target)
    await withDatabase(open(target), (database) => requireEveryRow(database, counts))
    return { ...counts, firstStartSeconds, secondStartSeconds }
  })
}
