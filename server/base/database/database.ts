import type pg from 'pg'
import type { Logger } from 'pino'

export interface Database {
  kind: 'embedded' | 'postgresql'
  pool: pg.Pool
  close(): Promise<void>
}

/** Without these listeners a lost connection would end the process. */
export function surviveLostConnections(pool: pg.Pool, log: Logger): void {
  pool.on('error', (err) => log.warn({ err }, 'lost an idle database connection'))
  // The query that was using the connection fails with the same error.
  pool.on('connect', (client) => client.on('error', () => {}))
}

export async function withDatabase<T>(
  opening: Promise<Database>,
  work: (database: Database) => Promise<T>,
): Promise<T> {
  const database = await opening
  try {
    return await work(database)
  } finally {
    await database.close()
  }
}
