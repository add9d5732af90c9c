import type { Logger } from 'pino'
import type { ThreadOptions } from './protocol'
import { DatabaseThread } from './thread'

/** A start takes a core for a second or so. Between two that fail, connections are refused at once. */
const PAUSE_AFTER_FAILED_START = 3000

/** After a crash, the next connection starts the database again, and PostgreSQL recovers from its log. */
export class Supervisor {
  private thread?: DatabaseThread
  private refusal?: { error: Error; until: number }
  private starts = 0
  private closed = false

  constructor(
    private readonly options: ThreadOptions,
    private readonly log: Logger,
  ) {}

  /** The thread, once it takes queries. */
  async running(): Promise<DatabaseThread> {
    if (this.closed) throw new Error('The embedded database is closed.')
    if (this.refusal && performance.now() < this.refusal.until) throw this.refusal.error
    const thread = (this.thread ??= this.start())
    await thread.ready
    return thread
  }

  busyMilliseconds(): number {
    return this.thread?.busyMilliseconds() ?? 0
  }

  async close(): Promise<void> {
    this.closed = true
    await this.thread?.close()
  }

  private start(): DatabaseThread {
    const thread = new DatabaseThread(this.options)
    const isRestart = this.starts++ > 0
    let wasOpen = false
    thread.ready.then(
      () => {
        wasOpen = true
        if (isRestart) this.log.warn('the embedded database has recovered')
      },
      (error: Error) => (this.refusal = { error, until: performance.now() + PAUSE_AFTER_FAILED_START }),
    )
    void thread.ended.then((failure) => {
      this.thread = undefined
      // The failure of the first start is the caller's to report.
      if (failure && (wasOpen || isRestart)) this.log.error({ cause: failure.message }, 'the embedded database is down')
    })
    return thread
  }
}
