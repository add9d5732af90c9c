import pg from 'pg'
import type { Logger } from 'pino'
import { surviveLostConnections, type Database } from './database'

const FORM = 'DATABASE_URL must look like postgresql://user:password@host:5432/database'

/** `pg` fills in whatever a URL leaves out, and would quietly use some other database. */
function requireCompleteUrl(url: string): void {
  const parts = /^postgres(?:ql)?:\/\/(?:[^/]*@)?([^/?]*)\/([^?]+)(?:\?(.*))?$/.exec(url)
  if (!parts) throw new Error(FORM)
  const [, address, , query] = parts
  if (!address.replace(/:\d*$/, '') && !new URLSearchParams(query).get('host'))
    throw new Error(`${FORM}: it has no host`)
}

export async function openPostgresql(url: string, log: Logger): Promise<Database> {
  requireCompleteUrl(url)
  const pool = new pg.Pool({
    connectionString: url,
    application_name: 'pigeonhole',
    max: 16,
    connectionTimeoutMillis: 15_000,
    keepAlive: true,
    // Prisma's adapter reads and writes times as if every session were in UTC.
    onConnect: (client) => client.query("set time zone 'UTC'"),
  })
  surviveLostConnections(pool, log)
  try {
    await pool.query('select 1')
  } catch (cause) {
    await pool.end()
    const { message, code } = cause as NodeJS.ErrnoException
    throw new Error(`Cannot use the PostgreSQL at DATABASE_URL: ${message || code}`, { cause })
  }
  return { kind: 'postgresql', pool, close: () => pool.end() }
}
