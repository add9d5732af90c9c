import type { Logger } from 'pino'
import type { Grader } from '../../grader'
import type { PackBundle, PackDescription } from '../../grader/pack'
import type { QuestionDescription } from '../../grader/question'
import type { Client } from './database/client'
import type { EventBus } from './events/event'
import type { DeriveKey } from './hashing-threads'
import type { Mailer } from './mail/mailer'
import type { SizedCache } from './sized-cache'

/** A pack that has passed `verify`. */
export interface ProvenPack {
  bundle: PackBundle
  /** The folder or URL that it came from. */
  origin: string
}

/** Never pass it whole to a student: the questions' messages tell their answers. */
export interface PackContents extends PackDescription {
  questions: QuestionDescription[]
}

/**
 * All that a use case needs from the process around it. Next bundles the use cases a second time, so state lives
 * here and never in a module, and use cases import nothing but types from Prisma.
 */
export interface Context extends Client {
  now(): Date
  readonly log: Logger
  /** For Run and for describing packs. The queue has processes of its own, so neither can starve the other. */
  readonly grader: Grader
  /** Reads a pack from a folder or a git URL and verifies it. Here, so that Next never bundles the compiler. */
  provePack(source: string): Promise<ProvenPack>
  /** For passwords. */
  readonly deriveKey: DeriveKey
  readonly events: EventBus
  /** Null where no SMTP server is configured. */
  readonly mail: Mailer | null
  /** Where people reach the server, without a trailing slash. */
  readonly url: string
  readonly seedSecret: string
  readonly memory: {
    /** By the id of the pack's version. */
    descriptions: SizedCache<PackContents>
    bundles: SizedCache<PackBundle>
    /** The language of each Run that is being waited for, by its user's id. */
    running: Map<string, string>
    /** What a higher area keeps between requests, by a name of its own. Reach it through `memoryOf`. */
    named: Map<string, Map<string, unknown>>
  }
}

export function memoryOf<Value>({ memory }: Context, name: string): Map<string, Value> {
  if (!memory.named.has(name)) memory.named.set(name, new Map())
  return memory.named.get(name) as Map<string, Value>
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
