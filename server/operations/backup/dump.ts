import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type pg from 'pg'
import { packageRoot } from '../../../grader/package-root'
import type { Database } from '../../base/database/database'
import { readLedger, readMigrations, requireKnown, type Migration } from '../../base/database/migrate'
import { SELECT_WAITING_JOBS } from '../../base/queue/jobs'
import { listTables, quote, type Table } from './catalogue'
import { FORMAT, type Header, type Part, type Rows } from './format'
import { writeBackupFile } from './write-file'

const ROWS_A_FETCH = 200
/** Each of these may be a chunk of a file. */
const BINARY_ROWS_A_FETCH = 4
const CHARACTERS_A_PART = 2 ** 20

/** The settings fix how values are spelled, whatever the database's defaults. */
const SNAPSHOT = `
  begin isolation level repeatable read, read only;
  set local statement_timeout = 0; set local idle_in_transaction_session_timeout = 0;
  set local datestyle = 'ISO'; set local intervalstyle = 'postgres'; set local extra_float_digits = 3;
  set local bytea_output = 'hex'`

async function* batches(client: pg.ClientBase, query: string, rowsAFetch = ROWS_A_FETCH): AsyncGenerator<Rows> {
  await client.query(`declare backup no scroll cursor for ${query}`)
  let batch: Rows = []
  let characters = 0
  for (let more = true; more;) {
    const { rows } = await client.query<Rows[number]>({ text: `fetch ${rowsAFetch} from backup`, rowMode: 'array' })
    more = rows.length === rowsAFetch
    for (const row of rows) {
      batch.push(row)
      for (const value of row) characters += 4 + (value?.length ?? 0)
      if (characters < CHARACTERS_A_PART) continue
      yield batch
      batch = []
      characters = 0
    }
  }
  if (batch.length > 0) yield batch
  await client.query('close backup')
}

async function* parts(client: pg.ClientBase, tables: Table[], confirm: () => void): AsyncGenerator<Part> {
  for (const table of tables) {
    const columns = table.columns.map(({ name }) => name)
    const query = `select ${columns.map((name) => `${quote(name)}::text`).join(', ')} from ${quote(table.name)}`
    const isBinary = table.columns.some(({ type }) => type === 'bytea')
    for await (const rows of batches(client, query, isBinary ? BINARY_ROWS_A_FETCH : ROWS_A_FETCH)) {
      yield { table: table.name, columns, rows }
    }
  }
  // Sequences ignore the snapshot, but only ever run ahead of it.
  const sequences = await client.query<{ sequence: string; value: string }>(`
    select sequencename as sequence, last_value::text as value from pg_sequences
    where schemaname = current_schema() and last_value is not null`)
  yield* sequences.rows
  for await (const jobs of batches(client, SELECT_WAITING_JOBS)) yield { jobs }
  confirm()
}

/**
 * Writes one moment of the database, and changes nothing in it: not even by a migration. `confirm` is called once
 * everything has been read, and may throw the backup away.
 */
export async function dump(
  database: Database,
  path: string,
  known: Migration[] = readMigrations(),
  confirm: () => void = () => {},
): Promise<void> {
  const client = await database.pool.connect()
  try {
    const names = (await listTables(client)).map(({ name }) => quote(name))
    await client.query(SNAPSHOT)
    // Before the first query fixes the snapshot: a migration that rewrote a table afterwards would make it look empty.
    if (names.length > 0) await client.query(`lock table ${names.join(', ')} in access share mode`)
    const migrations = await readLedger(client)
    if (migrations.length === 0) throw new Error('There is no Pigeonhole data in this database.')
    requireKnown(migrations, known, 'The database')
    const release: string = JSON.parse(readFileSync(join(packageRoot(), 'package.json'), 'utf8')).version
    const createdAt = new Date().toISOString()
    const header: Header = { pigeonhole: 'backup', format: FORMAT, release, createdAt, migrations }
    await writeBackupFile(path, header, parts(client, await listTables(client), confirm))
    await client.query('commit')
  } finally {
    client.release(true)
  }
}
