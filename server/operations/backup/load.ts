import type pg from 'pg'
import type { Logger } from 'pino'
import type { Database } from '../../base/database/database'
import { recycleLog } from '../../base/database/embedded/upkeep'
import {
  applyMigrations,
  migrateQueue,
  readLedger,
  withMigrationLock,
  type Migration,
} from '../../base/database/migrate'
import { RESTORE_JOBS } from '../../base/queue/jobs'
import { listForeignKeys, listTables, quote, type Table } from './catalogue'
import type { Header, Part } from './format'
import { readParts } from './read-file'

export interface Backup {
  file: string
  header: Header
}

const SET_SEQUENCE = 'select setval(to_regclass(quote_ident($1)), $2)'

async function requireEmpty(client: pg.ClientBase, migrations: Migration[]): Promise<void> {
  const refusal = (reason: string): Error =>
    new Error(`The database is not empty (${reason}). Restore into a new database or a new --data folder.`)
  for (const { name } of await listTables(client)) {
    const { rows } = await client.query(`select from ${quote(name)} limit 1`)
    if (rows.length > 0) throw refusal(`the table ${name} has rows`)
  }
  const later = (await readLedger(client)).find(({ name }) => !migrations.some((known) => known.name === name))
  if (later) throw refusal(`it has had the migration ${later.name}, and the backup has not`)
}

/** Returns what has no place here, because somebody added it to the old database beside the migrations. */
async function insert(
  client: pg.ClientBase,
  tables: Table[],
  part: Extract<Part, { rows: unknown }>,
): Promise<string[]> {
  const table = tables.find(({ name }) => name === part.table)
  if (!table) return [part.table]
  const columns = table.columns.filter(({ name }) => part.columns.includes(name))
  const values = columns.map(({ name, type }) => `(item->>${part.columns.indexOf(name)})::${type}`)
  await client.query(
    `insert into ${quote(table.name)} (${columns.map(({ name }) => quote(name)).join(', ')}) overriding system value
     select ${values.join(', ')} from jsonb_array_elements($1) item`,
    [JSON.stringify(part.rows)],
  )
  const unknown = part.columns.filter((name) => !columns.some((column) => column.name === name))
  return unknown.map((name) => `${part.table}.${name}`)
}

/** All or nothing. Tables refer to each other in circles, so the foreign keys come off, and are checked at the end. */
async function fill(client: pg.ClientBase, file: string, kind: Database['kind']): Promise<string[]> {
  await client.query('begin; set local statement_timeout = 0; set local idle_in_transaction_session_timeout = 0')
  const tables = await listTables(client)
  const names = tables.map(({ name }) => quote(name)).join(', ')
  const keys = await listForeignKeys(client)
  for (const { table, name } of keys) await client.query(`alter table ${table} drop constraint ${quote(name)}`)
  // What a migration has just put into a table is in the backup too.
  await client.query(`truncate ${names}`)

  const leftOut = new Set<string>()
  for await (const part of readParts(file)) {
    if ('table' in part) for (const name of await insert(client, tables, part)) leftOut.add(name)
    else if ('jobs' in part) await client.query(RESTORE_JOBS, [JSON.stringify(part.jobs)])
    else await client.query(SET_SEQUENCE, [part.sequence, part.value])
    // Its upkeep cannot get a turn during this transaction.
    if (kind === 'embedded') await recycleLog(client)
  }

  await client.query(`analyze ${names}`)
  for (const { table, name, definition } of keys) {
    await client.query(`alter table ${table} add constraint ${quote(name)} ${definition}`)
  }
  await client.query('commit')
  return [...leftOut]
}

/**
 * Builds the schema that the backup had, fills it, and then upgrades it like any database of that age. A server that
 * starts meanwhile waits. Returns the tables and columns that were left out.
 */
export function load(database: Database, { file, header }: Backup, known: Migration[], log: Logger): Promise<string[]> {
  const then = known.filter(({ name }) => header.migrations.some((applied) => applied.name === name))
  return withMigrationLock(database, async (client) => {
    await requireEmpty(client, then)
    await applyMigrations(client, then, log)
    await migrateQueue(database, log)
    const leftOut = await fill(client, file, database.kind).catch((cause: Error) => {
      throw new Error(`Nothing was restored from ${file}: ${cause.message}`, { cause })
    })
    await applyMigrations(client, known, log).catch((cause: Error) => {
      throw new Error(`${file} is restored, but could not be upgraded to this release: ${cause.message}`, { cause })
    })
    return leftOut
  })
}
