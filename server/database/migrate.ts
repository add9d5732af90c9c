import { createHash, randomUUID } from 'node:crypto'
import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { runMigrations } from 'graphile-worker'
import type pg from 'pg'
import type { Logger } from 'pino'
import { packageRoot } from '../../grader/package-root'
import { queueOptions } from '../queue/queue-options'
import type { Database } from './database'

/** Prisma's own lock and table, so that its tools agree with this runner. */
const LOCK = 72707369
const LEDGER = `create table if not exists _prisma_migrations (
  id varchar(36) primary key,
  checksum varchar(64) not null,
  finished_at timestamptz,
  migration_name varchar(255) not null,
  logs text,
  rolled_back_at timestamptz,
  started_at timestamptz not null default now(),
  applied_steps_count integer not null default 0
)`

export interface Migration {
  name: string
  sql: string
  checksum: string
}

export function readMigrations(): Migration[] {
  const folder = join(packageRoot(), 'prisma', 'migrations')
  const names = readdirSync(folder).filter((name) => /^\d+_/.test(name))
  return names.sort().map((name) => {
    // A checkout may have turned the line ends into CRLF.
    const sql = readFileSync(join(folder, name, 'migration.sql'), 'utf8').replaceAll('\r\n', '\n')
    return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') }
  })
}

async function findPending(client: pg.PoolClient): Promise<Migration[]> {
  await client.query(LEDGER)
  const { rows: applied } = await client.query<Omit<Migration, 'sql'>>(
    'select migration_name as name, checksum from _prisma_migrations where finished_at is not null',
  )
  const migrations = readMigrations()
  for (const { name, checksum } of applied) {
    const known = migrations.find((migration) => migration.name === name)
    if (!known) throw new Error(`The database is from a newer Pigeonhole (migration ${name}). Upgrade to open it.`)
    if (known.checksum !== checksum) throw new Error(`The migration ${name} has changed since this database had it.`)
  }
  return migrations.filter((migration) => !applied.some(({ name }) => name === migration.name))
}

/** Brings our tables and the queue's up to date. Processes that start together take turns. */
export async function migrate(database: Database, log: Logger): Promise<void> {
  const client = await database.pool.connect()
  try {
    await client.query('select pg_advisory_lock($1)', [LOCK])
    for (const { name, sql, checksum } of await findPending(client)) {
      await client.query('begin')
      await client.query(sql)
      await client.query(
        `insert into _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
         values ($1, $2, $3, now(), 1)`,
        [randomUUID(), checksum, name],
      )
      await client.query('commit')
      log.debug({ migration: name }, 'migrated')
    }
    await runMigrations(queueOptions(database, log))
    await client.query('select pg_advisory_unlock($1)', [LOCK])
  } finally {
    // Closing the connection also undoes a migration that failed halfway, and frees the lock.
    client.release(true)
  }
}
