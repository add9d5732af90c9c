import type { Logger } from 'pino'
import { surviveLostConnections, type Database } from './database'
import { WatchedPool } from './watched-pool'

const FORM = 'DATABASE_URL must look like postgresql://user:password@host:5432/database'

/** `pg` fills in whatever a URL leaves out, and would quietly use some other database. */
function requireCompleteUrl(url: string): void {
  const parts = /^postgres(?:ql)?:\/\/(?:[^/]*@)?([^/?]*)\/([^?]+)(?:\?(.*))?$/.exec(url)
  if (!parts) throw new Error(FORM)
  const [, address, , query] = parts
  if (!address.replace(/:\d*$/, '') && !new URLSearchParams(query).get('host'))
    throw new Error(`${FORM}: it has no host`)
}

/**
 * Prisma's adapter reads and writes times as if every session were in UTC. An answer must mean that the work is on
 * disk, whatever the database's default. And the locks of a server that has vanished must not outlast it by hours.
 */
const SESSION = `
  set time zone 'UTC';
  select set_config('synchronous_commit', 'on', false) where current_setting('synchronous_commit') = 'off';
  set tcp_keepalives_idle = 10; set tcp_keepalives_interval = 3; set tcp_keepalives_count = 3`

/** `patience` is how many milliseconds the database may be silent, twice running, before it counts as away. */
export async function openPostgresql(url: string, log: Logger, patience?: number): Promise<Database> {
  requireCompleteUrl(url)
  const pool = new WatchedPool(
    {
      connectionString: url,
      application_name: 'pigeonhole',
      max: 16,
      connectionTimeoutMillis: 15_000,
      // A new connection costs PostgreSQL a process.
      idleTimeoutMillis: 60_000,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
    },
    SESSION,
  )
  surviveLostConnections(pool, log)
  try {
    await pool.query('select 1')
  } catch (cause) {
    await pool.end()
    const { message, code } = cause as NodeJS.ErrnoException
    throw new Error(`Cannot use the PostgreSQL at DATABASE_URL: ${message || code}`, { cause })
  }
  void pool.watch(url, log, patience)
  return { kind: 'postgresql', pool, close: () => pool.close() }
}
