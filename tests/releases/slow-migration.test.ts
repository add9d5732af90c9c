import { expect, it, onTestFinished } from 'vitest'
import { withDatabase } from '../../server/base/database/database'
import { migrate, readMigrations } from '../../server/base/database/migrate'
import { openPostgresql } from '../../server/base/database/postgresql'
import { silentLog } from '../support/data-folder'
import { startPostgresql } from '../support/postgresql'
import { postgresBinFolder } from '../support/programs'

it.skipIf(!postgresBinFolder())('lets a migration outlast the database’s limit on statements', async () => {
  const postgresql = await startPostgresql()
  onTestFinished(postgresql.stop)
  const url = `${postgresql.url}&statement_timeout=2000`
  const slow = { name: '9999_slow', checksum: 'slow', sql: 'select pg_sleep(2.2); create table slow ()' }

  await withDatabase(openPostgresql(url, silentLog), async (database) => {
    await migrate(database, silentLog, [...readMigrations(), slow])
    const { rows } = await database.pool.query(
      "select to_regclass('slow')::text as made, current_setting('statement_timeout') as limit",
    )
    expect(rows).toEqual([{ made: 'slow', limit: '2s' }])
  })
})
