// A database that has crashed refuses connections, but one that is frozen or cut off just says nothing, and whoever
// waits for it would wait for ever. A time limit on queries would also end a backup or a migration. So a connection of
// its own keeps asking whether anyone is there, and while nobody is, every query fails at once.
import { setTimeout as sleep } from 'node:timers/promises'
import pg from 'pg'
import type { Logger } from 'pino'

const PAUSE = 2000
const PATIENCE = 5000
/** One silence may be this process's own pause. */
const SILENCES = 2

const stoppedAnswering = (): Error => new Error('The database stopped answering.')

type Connected = (error: Error | undefined, client: pg.PoolClient | undefined, done: () => void) => void

export class WatchedPool extends pg.Pool {
  private readonly connections: Set<pg.ClientBase>
  private readonly closed = new AbortController()
  private silences = 0

  constructor(config: pg.PoolConfig, sessionSettings: string) {
    const connections = new Set<pg.ClientBase>()
    super({
      ...config,
      onConnect(client) {
        connections.add(client.once('end', () => connections.delete(client)))
        return client.query(sessionSettings)
      },
    })
    this.connections = connections
  }

  override connect(): Promise<pg.PoolClient>
  override connect(callback: Connected): void
  override connect(callback?: Connected): Promise<pg.PoolClient> | void {
    if (this.silences < SILENCES) return callback ? super.connect(callback) : super.connect()
    if (!callback) return Promise.reject(stoppedAnswering())
    setImmediate(() => callback(stoppedAnswering(), undefined, () => {}))
  }

  /** Runs until `close`. */
  async watch(connectionString: string, log: Logger, patience: number = PATIENCE): Promise<void> {
    const limits = { max: 1, connectionTimeoutMillis: patience, query_timeout: patience, allowExitOnIdle: true }
    const probe = new pg.Pool({ connectionString, application_name: 'pigeonhole', ...limits })
    probe.on('error', () => {}).on('connect', (client) => client.on('error', () => {}))
    const { signal } = this.closed
    while (!signal.aborted) {
      const silent = await probe.query('select 1').then(
        () => false,
        (error: Error) => /timeout/i.test(error.message),
      )
      this.silences = silent ? this.silences + 1 : 0
      if (this.silences === SILENCES) log.error('the database stopped answering')
      if (this.silences >= SILENCES) this.sever()
      if (!silent) await sleep(Math.min(PAUSE, patience), undefined, { signal, ref: false }).catch(() => {})
    }
    await probe.end()
  }

  async close(): Promise<void> {
    try {
      await this.end()
    } finally {
      this.closed.abort()
    }
  }

  private sever(): void {
    for (const client of this.connections) (client as pg.Client).connection.stream.destroy(stoppedAnswering())
  }
}
