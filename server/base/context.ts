import type { Logger } from 'pino'
import type { Grader } from '../../grader'
import type { PackBundle, PackDescription } from '../../grader/pack'
import type { Prisma } from '../../prisma/generated/client'
import type { EventBus } from './events/event'
import type { Mailer } from './mail/mailer'
import type { ProvenPack } from '../coursework/packs/prove-pack'
import type { Comparison } from '../grades/similarity/report'

export type Db = Omit<Prisma.TransactionClient, '$transaction'>

/**
 * All that a use case needs from the process around it. Next bundles the use cases a second time, so state lives
 * here and never in a module, and use cases import nothing but types from Prisma.
 */
export interface Context {
  /** Inside `transaction`, this is that transaction: there is no outer client to deadlock the embedded database on. */
  readonly db: Db
  /** A nested call joins the outer one. The embedded database stands still meanwhile, so await nothing slow inside. */
  transaction<T>(work: () => Promise<T>, options?: TransactionOptions): Promise<T>
  now(): Date
  readonly log: Logger
  /** For Run and for describing packs. The queue has processes of its own, so neither can starve the other. */
  readonly grader: Grader
  /** Reads a pack from a folder or a git URL and verifies it. Here, so that Next never bundles the compiler. */
  provePack(source: string): Promise<ProvenPack>
  readonly events: EventBus
  /** Null where no SMTP server is configured. */
  readonly mail: Mailer | null
  /** Where people reach the server, without a trailing slash. */
  readonly url: string
  readonly seedSecret: string
  readonly memory: {
    /** By the id of the pack's version. */
    descriptions: Map<string, PackDescription>
    bundles: Map<string, PackBundle>
    /** The ids of the users who are waiting for a Run. */
    running: Set<string>
    /** Similarity reports, by exercise and audience. */
    comparisons: Map<string, Comparison>
  }
}

export interface TransactionOptions {
  timeout?: number
  isolationLevel?: Prisma.TransactionIsolationLevel
}

const KEY = Symbol.for('pigeonhole.context')
const shared = globalThis as { [KEY]?: Context }

export function shareContext(ctx: Context): void {
  shared[KEY] = ctx
}

/** For pages and routes: the context of the `pigeonhole serve` that they run in. */
export function getContext(): Context {
  const ctx = shared[KEY]
  if (!ctx) throw new Error('The web app runs only inside `pigeonhole serve`.')
  return ctx
}
