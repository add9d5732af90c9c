// PGlite is one PostgreSQL session, so connections take turns: one has the session from its first message until
// PostgreSQL reports that it is idle, which spans a whole transaction. Session state (SET, advisory locks) is shared by
// all of them, so use only what ends with the transaction. So are prepared statements: one name must mean one text.
//
// The line is kept here, in the database's thread, so that the next query starts however busy the main thread is.
import type { PGlite } from '@electric-sql/pglite'
import { asBuffer, code, HEADER_BYTES, IDLE, joinBytes, messages, QUERY, READY, type Bytes } from './protocol'

const [NOTIFICATION, PARSE, PARSED, CLOSE] = ['A', 'P', '1', 'C'].map(code)

const ALREADY_PARSED = Buffer.from([PARSED, 0, 0, 0, 4])
const ROLLBACK = Buffer.from('Q\0\0\0\x0drollback\0', 'latin1')

/** The name under which a request begins by preparing a statement, if any. */
function preparedName([first]: Buffer[]): string {
  return first[0] === PARSE ? first.toString('latin1', HEADER_BYTES, first.indexOf(0, HEADER_BYTES)) : ''
}

function isListen([first]: Buffer[]): boolean {
  return first[0] === QUERY && /^listen\s/i.test(first.toString('latin1', HEADER_BYTES, HEADER_BYTES + 7))
}

/** Await each call before the next. One that throws has left the database unusable. */
export class Session {
  private readonly prepared = new Set<string>()
  private readonly listeners = new Set<number>()
  private waiting: { connection: number; bytes: Uint8Array }[] = []
  /** The connection that is in a transaction. */
  private owner?: number

  constructor(
    private readonly database: PGlite,
    private readonly send: (connection: number, bytes: Bytes) => void,
  ) {}

  request(connection: number, bytes: Uint8Array): Promise<void> {
    this.waiting.push({ connection, bytes })
    return this.serveWaiting()
  }

  async disconnect(connection: number): Promise<void> {
    this.listeners.delete(connection)
    this.waiting = this.waiting.filter((request) => request.connection !== connection)
    if (this.owner !== connection) return
    await this.execute(ROLLBACK)
    this.owner = undefined
    await this.serveWaiting()
  }

  private async serveWaiting(): Promise<void> {
    for (;;) {
      const next = this.waiting.findIndex(({ connection }) => this.owner === undefined || connection === this.owner)
      if (next < 0) return
      const [{ connection, bytes }] = this.waiting.splice(next, 1)
      await this.serve(connection, [...messages(asBuffer(bytes))])
    }
  }

  private async serve(connection: number, request: Buffer[]): Promise<void> {
    if (isListen(request)) this.listeners.add(connection)
    // Each connection prepares a statement for itself, but the session may have it already, and keeps it for the others.
    const name = preparedName(request)
    const known = this.prepared.has(name)
    const sent = request.slice(known ? 1 : 0).filter((message) => message[0] !== CLOSE)

    const answer: Buffer[] = known ? [ALREADY_PARSED] : []
    let ready: Buffer | undefined
    for (const message of messages(await this.execute(Buffer.concat(sent)))) {
      if (message[0] === PARSED && name) this.prepared.add(name)
      if (message[0] === NOTIFICATION) for (const listener of this.listeners) this.send(listener, joinBytes([message]))
      // After an error PGlite says twice that it is ready, which `pg` would take for the end of the next query.
      else if (message[0] === READY) ready = message
      else answer.push(message)
    }
    if (!ready) throw new Error('PostgreSQL did not finish its answer')
    answer.push(ready)
    this.owner = ready[HEADER_BYTES] === IDLE ? undefined : connection
    this.send(connection, joinBytes(answer))
  }

  /** Not `execProtocolRaw`, which keeps every row that it has returned. */
  private async execute(request: Buffer): Promise<Buffer> {
    const chunks: Buffer[] = []
    // The bytes are a view of PostgreSQL's own buffer, so they are copied.
    const onRawData = (bytes: Uint8Array): void => void chunks.push(Buffer.from(bytes))
    await this.database.execProtocolRawStream(request, { syncToFs: false, onRawData })
    return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks)
  }
}
