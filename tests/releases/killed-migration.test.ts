import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished, vi } from 'vitest'
import { databaseFolder } from '../../server/base/database/data-folder'
import { withDatabase, type Database } from '../../server/base/database/database'
import { openEmbedded } from '../../server/base/database/embedded'
import { openPostgresql } from '../../server/base/database/postgresql'
import { BIN } from '../support/cli'
import { silentLog } from '../support/data-folder'
import { folderWith } from '../support/folders'
import { startPostgresql } from '../support/postgresql'
import { postgresBinFolder } from '../support/programs'
import { record, restoreWithoutUpgrade, unpack } from './release'
import { replayRequests, replayUseCases, type Target } from './replay'

// A test starts several servers, one after another.
vi.setConfig({ testTimeout: 300_000 })

/**
 * Holds the migration 0002 at its worst moment: rows are moved and the table of answers is dropped, but nothing is
 * committed. The checkpoint puts those changes on disk. Files in the database's folder are the signals, because nothing
 * else gets through to an embedded database that is busy. `halfway` lists the migrations that were finished by then.
 */
const PAUSE_HALFWAY = `
  create function pause_halfway() returns event_trigger language plpgsql as $$ begin
    if to_regclass('"Answer"') is not null or pg_stat_file('pause', true) is null then return; end if;
    checkpoint;
    execute format('copy (select migration_name from _prisma_migrations) to %L',
      current_setting('data_directory') || '/halfway');
    while not pg_stat_file('pause', true) is null loop perform pg_sleep(0.05); end loop;
  end $$;
  create event trigger pause_halfway on ddl_command_end execute function pause_halfway()`

async function killServerHalfway({ data, databaseUrl }: Target, signalFolder: string) {
  const pause = join(signalFolder, 'pause')
  const halfway = join(signalFolder, 'halfway')
  writeFileSync(pause, '')
  const where = databaseUrl ? [] : ['--data', data]
  const server = spawn(process.execPath, [BIN, 'serve', '--port', '0', ...where], {
    env: { ...process.env, DATABASE_URL: databaseUrl ?? '' },
    stdio: 'ignore',
  })
  const ended = once(server, 'exit')
  try {
    const finished = () => (existsSync(halfway) ? readFileSync(halfway, 'utf8') : 'the migration has not paused')
    await vi.waitFor(() => expect(finished()).toBe('0001_init\n'), { timeout: 60_000 })
  } finally {
    server.kill('SIGKILL')
  }
  expect(await ended).toEqual([null, 'SIGKILL'])
  rmSync(pause)
}

async function expectNothingLost(target: Target) {
  expect(await replayRequests(target, record.reads)).toEqual([])
  expect(await replayUseCases(target, [...record.views, ...record.edits])).toEqual([])
}

const addPause = ({ pool }: Database) => pool.query(PAUSE_HALFWAY)

it('finishes a migration that was killed halfway, on the embedded database', async () => {
  const target = { data: unpack('data', folderWith()) }
  await withDatabase(openEmbedded(target.data, silentLog), addPause)
  await killServerHalfway(target, databaseFolder(target.data))
  await expectNothingLost(target)
})

it.skipIf(!postgresBinFolder())('finishes a migration that was killed halfway, on PostgreSQL', async () => {
  const postgresql = await startPostgresql()
  onTestFinished(postgresql.stop)
  const target = { data: '', databaseUrl: postgresql.url }
  await restoreWithoutUpgrade(target)
  const { rows } = await withDatabase(openPostgresql(postgresql.url, silentLog), async (database) => {
    await addPause(database)
    return database.pool.query('show data_directory')
  })
  await killServerHalfway(target, rows[0].data_directory)
  await expectNothingLost(target)
})
