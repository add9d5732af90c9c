// PGlite has no background processes. Without this, dead rows and the write-ahead log would grow for ever. It follows
// autovacuum's rules, so a table that has hardly changed is left alone. Each chore is a statement of its own, and other
// queries go between them.
import { setTimeout as sleep } from 'node:timers/promises'
import type pg from 'pg'
import type { Logger } from 'pino'
import { MINUTE } from '../../time'

/** The database is busy if it worked for more than this share of the last minute. */
const BUSY_SHARE = 0.05
/** A chore on a table of more pages, of 8 KiB, would be felt. It waits for a quiet minute, but not for ever. */
const LARGE_PAGES = 500
const MAX_BUSY_MINUTES = 120
const CHECKPOINT_BYTES = 16 * 2 ** 20
/** Uploads can write gigabytes of log in a minute, so it is also looked at far more often, with a higher bar. */
const URGENT_CHECKPOINT_BYTES = 64 * 2 ** 20
const LOOK_AT_LOG_MS = 1000

const DUE_CHORES = `
  with tables as (
    select s.*, greatest(reltuples, 0) as size, relkind, age(relfrozenxid) as age, relpages
    from pg_stat_all_tables s join pg_class c on c.oid = relid where relkind in ('r', 't')
  ), due as (
    select 'vacuum' as verb, * from tables
    where n_dead_tup > 50 + 0.2 * size or n_ins_since_vacuum > 1000 + 0.2 * size or age > 200000000
    union all
    select 'analyze', * from tables
    where n_mod_since_analyze > 50 + 0.1 * size and relkind = 'r' and relname <> 'pg_statistic'
  )
  select format('%s %I.%I', verb, schemaname, relname) as chore from due
  where $1 or pg_relation_size(relid) <= ${LARGE_PAGES} * 8192 order by verb desc, relpages`

const LOG_IS_LONG = `
  select from pg_control_checkpoint() where pg_current_wal_insert_lsn() - redo_lsn > $1`

/** Does what is due, and returns the statements that it ran. */
export async function tidy(pool: pg.Pool, { largeTables = true, signal }: TidyOptions = {}): Promise<string[]> {
  await pool.query('select pg_stat_force_next_flush()')
  const chores = (await pool.query<{ chore: string }>(DUE_CHORES, [largeTables])).rows.map(({ chore }) => chore)
  if ((await pool.query(LOG_IS_LONG, [CHECKPOINT_BYTES])).rowCount) chores.push('checkpoint')
  for (const chore of chores) if (!signal?.aborted) await pool.query(chore)
  return chores
}

interface TidyOptions {
  largeTables?: boolean
  signal?: AbortSignal
}

/** Tidies every minute, until the signal. `busyMilliseconds` tells how long the database has worked so far. */
export async function keepTidy(
  pool: pg.Pool,
  busyMilliseconds: () => number,
  log: Logger,
  signal: AbortSignal,
): Promise<void> {
  for (let busyMinutes = 0; ;) {
    const before = busyMilliseconds()
    await sleep(MINUTE, undefined, { signal, ref: false }).catch(() => {})
    if (signal.aborted) return
    const isBusy = busyMilliseconds() - before > BUSY_SHARE * MINUTE
    busyMinutes = isBusy ? (busyMinutes + 1) % MAX_BUSY_MINUTES : 0
    await tidy(pool, { largeTables: busyMinutes === 0, signal }).then(
      (chores) => log.debug({ chores }, 'database upkeep'),
      (err) => signal.aborted || log.warn({ err }, 'database upkeep failed'),
    )
  }
}

/** A checkpoint lets PostgreSQL use the log's files again. It may be made inside a transaction. */
export async function recycleLog(client: pg.Pool | pg.ClientBase): Promise<void> {
  if ((await client.query(LOG_IS_LONG, [URGENT_CHECKPOINT_BYTES])).rowCount) await client.query('checkpoint')
}

/** Until the signal. It asks an idle database nothing. */
export async function keepLogShort(
  pool: pg.Pool,
  busyMilliseconds: () => number,
  log: Logger,
  signal: AbortSignal,
): Promise<void> {
  while (!signal.aborted) {
    const before = busyMilliseconds()
    await sleep(LOOK_AT_LOG_MS, undefined, { signal, ref: false }).catch(() => {})
    if (signal.aborted || busyMilliseconds() - before < BUSY_SHARE * LOOK_AT_LOG_MS) continue
    await recycleLog(pool).catch((err) => signal.aborted || log.warn({ err }, 'database upkeep failed'))
  }
}
