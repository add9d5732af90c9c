// PGlite is one PostgreSQL session inside this process. Prisma and the queue both want a `pg.Pool`, so this is one
// whose connections are streams in memory. They take turns: a connection has the session from its first message until
// PostgreSQL reports that it is idle, which spans a whole transaction. Session state (SET, advisory locks) is shared by
// all of them, so use only what ends with the transaction. So are prepared statements: one name must mean one text.
import { Duplex } from 'node:stream'
import type { PGlite } from '@electric-sql/pglite'
import pg from 'pg'

const code = (letter: string) => letter.charCodeAt(0)
const [QUERY, SYNC, NOTIFICATION, READY, IDLE] = ['Q', 'S', 'A', 'Z', 'I'].map(code)
const [PARSE, PARSED, CLOSE] = ['P', '1', 'C'].map(code)
const HEADER_BYTES = 5

const AUTHENTICATED = Buffer.from([code('R'), 0, 0, 0, 8, 0, 0, 0, 0])
const READY_AND_IDLE = Buffer.from([READY, 0, 0, 0, 5, IDLE])
const ALREADY_PARSED = Buffer.from([PARSED, 0, 0, 0, 4])

/** Yields the whole messages at the start of a buffer. */
function* messages(buffer: Buffer): Generator<Buffer> {
  let start = 0
  while (start + HEADER_BYTES <= buffer.length) {
    const end = start + 1 + buffer.readInt32BE(start + 1)
    if (end > buffer.length) return
    yield buffer.subarray(start, end)
    start = end
  }
}

/** The name under which a request begins by preparing a statement, if any. */
function preparedName([first]: Buffer[]): string {
  return first[0] === PARSE ? first.toString('latin1', HEADER_BYTES, first.indexOf(0, HEADER_BYTES)) : ''
}

class Session {
  private readonly prepared = new Set<string>()
  readonly listeners = new Set<Connection>()
  private lastTurn: Promise<void> = Promise.resolve()

  constructor(readonly database: PGlite) {}

  /** Each connection prepares a statement for itself, but the session may have it already, and keeps it for the others. */
  async exchange(request: Buffer[]): Promise<Buffer[]> {
    const name = preparedName(request)
    const known = this.prepared.has(name)
    const sent = request.slice(known ? 1 : 0).filter((message) => message[0] !== CLOSE)
    const response = [...messages(Buffer.from(await this.database.execProtocolRaw(Buffer.concat(sent))))]
    if (name && response.some((message) => message[0] === PARSED)) this.prepared.add(name)
    return known ? [ALREADY_PARSED, ...response] : response
  }

  /** Resolves to the function that ends the turn. */
  takeTurn(): Promise<() => void> {
    const previous = this.lastTurn
    return new Promise((begin) => {
      this.lastTurn = new Promise((end) => void previous.then(() => begin(end)))
    })
  }
}

class Connection extends Duplex {
  private greeted = false
  private partial: Buffer = Buffer.alloc(0)
  private request: Buffer[] = []
  private work: Promise<void> = Promise.resolve()
  private endTurn?: () => void

  constructor(private readonly session: Session) {
    super()
  }

  // The parts of a socket that `pg` calls.
  connect(): void {
    setImmediate(() => this.emit('connect'))
  }
  setNoDelay(): void {}
  setKeepAlive(): void {}
  ref(): void {}
  unref(): void {}

  override _read(): void {}

  override _write(chunk: Buffer, _encoding: string, done: () => void): void {
    if (this.greeted) this.receive(chunk)
    else this.push(Buffer.concat([AUTHENTICATED, READY_AND_IDLE]))
    this.greeted = true
    done()
  }

  private receive(chunk: Buffer): void {
    this.partial = this.partial.length > 0 ? Buffer.concat([this.partial, chunk]) : chunk
    for (const message of messages(this.partial)) {
      this.partial = this.partial.subarray(message.length)
      this.request.push(message)
      if (message[0] !== QUERY && message[0] !== SYNC) continue
      if (message[0] === QUERY && /^listen\s/i.test(message.toString('latin1', HEADER_BYTES, HEADER_BYTES + 7))) {
        this.session.listeners.add(this)
      }
      const request = this.request.splice(0)
      this.work = this.work.then(() => this.execute(request)).catch((error: Error) => void this.destroy(error))
    }
  }

  private async execute(request: Buffer[]): Promise<void> {
    if (this.destroyed) return
    this.endTurn ??= await this.session.takeTurn()
    const response = await this.session.exchange(request)
    const answer: Buffer[] = []
    let ready: Buffer | undefined
    for (const message of response) {
      if (message[0] === NOTIFICATION) for (const listener of this.session.listeners) listener.deliver(message)
      // After an error PGlite says twice that it is ready, which `pg` would take for the end of the next query.
      else if (message[0] === READY) ready = message
      else answer.push(message)
    }
    if (!ready) throw new Error('The embedded database stopped answering.')
    if (ready[HEADER_BYTES] === IDLE) {
      this.endTurn()
      this.endTurn = undefined
    }
    this.deliver(Buffer.concat([...answer, ready]))
  }

  /** Through the event loop, or a run of queries would starve timers and sockets. */
  private deliver(bytes: Buffer): void {
    setImmediate(() => this.destroyed || this.push(bytes))
  }

  override _final(done: () => void): void {
    done()
    this.destroy()
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.session.listeners.delete(this)
    this.work
      .then(() => this.endTurn && this.session.database.exec('rollback'))
      .finally(() => this.endTurn?.())
      .then(() => done(error), done)
  }
}

export class PGlitePool extends pg.Pool {
  constructor(database: PGlite) {
    const session = new Session(database)
    // Every setting is given, so that `pg` takes none from the environment.
    super({
      host: 'embedded',
      user: 'postgres',
      database: 'postgres',
      ssl: false,
      max: 20,
      idleTimeoutMillis: 0,
      stream: () => new Connection(session),
    })
  }
}
