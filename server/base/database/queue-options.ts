import { Logger as QueueLogger, type SharedOptions } from 'graphile-worker'
import type { Logger } from 'pino'
import type { Database } from './database'

export function queueOptions(database: Database, log: Logger): SharedOptions {
  return {
    pgPool: database.pool,
    logger: new QueueLogger(() => (level, message) => {
      log[level === 'error' || level === 'warning' ? 'warn' : 'debug']({ from: 'queue' }, message.split('\n')[0])
    }),
  }
}
