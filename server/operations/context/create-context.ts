import type { Logger } from 'pino'
import type { Grader } from '../../../grader'
import type { Context } from '../../base/context'
import { createClient } from '../../base/database/client'
import type { Database } from '../../base/database/database'
import { createEventBus } from '../../base/events/event-bus'
import { hashingThreads } from '../../base/hashing-threads'
import { mailerFromEnvironment } from '../../base/mail/mailer'
import { provePack } from '../../coursework/packs/prove-pack'
import { newSecret } from '../../base/secrets'
import { readSetting, writeSetting, writeSettingOnce } from '../../base/settings'
import { SizedCache } from '../../base/sized-cache'

/** For each of the two caches of packs, in characters of JSON. */
const PACK_CACHE_SIZE = 32 * 2 ** 20

export interface ContextOptions {
  database: Database
  grader: Grader
  log: Logger
  /** A server gives its own; a command uses that of the last server. */
  url?: string
  now?(): Date
}

/** The database must be migrated. */
export async function createContext({ database, grader, log, url, now }: ContextOptions): Promise<Context> {
  const { db, sql, transaction, queryBinary } = createClient(database.pool)
  await writeSettingOnce(db, 'seed-secret', newSecret(32))
  if (url) await writeSetting(db, 'url', url)
  return {
    db,
    sql,
    transaction,
    queryBinary,
    grader,
    log,
    provePack: (source) => provePack(source, { jobs: 1 }),
    now: now ?? (() => new Date()),
    deriveKey: hashingThreads(),
    events: createEventBus(database.pool),
    mail: mailerFromEnvironment(process.env),
    url: url ?? (await readSetting(db, 'url')) ?? 'http://127.0.0.1:3000',
    seedSecret: (await readSetting(db, 'seed-secret'))!,
    memory: {
      descriptions: new SizedCache(PACK_CACHE_SIZE),
      bundles: new SizedCache(PACK_CACHE_SIZE),
      running: new Map(),
      named: new Map(),
    },
  }
}
