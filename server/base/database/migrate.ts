import { createHash, randomUUID } from 'node:crypto'
import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { runMigrations } from 'graphile-worker'
import type pg from 'pg'
import type { Logger } from 'pino'
import { packageRoot } from '../../../grader/package-root'
import { queueOptions } from './queue-options'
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

export interface AppliedMigration {
  name: string
  checksum: string
}

export interface Migration extends AppliedMigration {
  sql: string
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

export async function readLedger(client: pg.ClientBase): Promise<AppliedMigration[]> {
  const ledger = await client.query("select where to_regclass('_prisma_migrations') is not null")
  if (ledger.rows.length === 0) return []
  const { rows } = await client.query<AppliedMigration>(
    'select migration_name as name, checksum from _prisma_migrations where finished_at is not null order by 1',
  )
  return rows
}

/** `subject` is what has had the migrations: the database, or a backup. */
export function requireKnown(applied: AppliedMigration[], migrations: Migration[], subject: string): void {
  for (const { name, checksum } of applied) {
    const known = migrations.find((migration) => migration.name === name)
    if (!known) throw new Error(`${subject} is from a newer Pigeonhole (migration ${name}). Upgrade to open it.`)
    if (known.checksum !== checksum) {
      throw new Error(`${subject} is from a different build of Pigeonhole: the migration ${name} has changed since.`)
    }
  }
}

/** Processes that start together take turns. */
export async function withMigrationLock<T>(
  database: Database,
  work: (client: pg.ClientBase) => Promise<T>,
): Promise<T> {
  const client = await database.pool.connect()
  try {
    // A limit that suits requests would stop a large migration at every start. This connection is not used again.
    await client.query('set statement_timeout = 0')
    await client.query('select pg_advisory_lock($1)', [LOCK])
    const result = await work(client)
    await client.query('select pg_advisory_unlock($1)', [LOCK])
    return result
  } finally {
    // Closing the connection also undoes a transaction that failed halfway, and frees the lock.
    client.release(true)
  }
}

/** Each in a transaction of its own, since a new value of an enum cannot be used in the one that adds it. */
export async function applyMigrations(client: pg.ClientBase, migrations: Migration[], log: Logger): Promise<void> {
  const applied = await readLedger(client)
  requireKnown(applied, migrations, 'The database')
  await client.query(LEDGER)
  for (const { name, sql, checksum } of migrations) {
    if (applied.some((migration) => migration.name === name)) continue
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
}

export function migrateQueue(database: Database, log: Logger): Promise<void> {
  return runMigrations(queueOptions(database, log))
}

/** Brings our tables and the queue's up to date. */
export function migrate(database: Database, log: Logger, migrations: Migration[] = readMigrations()): Promise<void> {
  return withMigrationLock(database, async (client) => {
    await applyMigrations(client, migrations, log)
    await migrateQueue(database, log)
  })
}
