// Prisma and the queue both want a `pg.Pool`, so this is one whose connections are streams to the database's thread.
// A query is one message there, and one back.
import { Duplex } from 'node:stream'
import pg from 'pg'
import { asBuffer, code, IDLE, joinBytes, messages, QUERY, READY, type Bytes } from './protocol'
import type { Supervisor } from './supervisor'
import type { DatabaseThread, Receiver } from './thread'

const SYNC = code('S')
const AUTHENTICATED = Buffer.from([code('R'), 0, 0, 0, 8, 0, 0, 0, 0])
const READY_AND_IDLE = Buffer.from([READY, 0, 0, 0, 5, IDLE])

class Connection extends Duplex implements Receiver {
  private greeted = false
  private partial: Buffer = Buffer.alloc(0)
  private request: Buffer[] = []
  private thread?: DatabaseThread
  private number = 0

  constructor(private readonly supervisor: Supervisor) {
    super()
  }

  // The parts of a socket that `pg` calls.
  connect(): void {
    this.supervisor.running().then(
      (thread) => {
        if (this.destroyed) return
        this.thread = thread
        this.number = thread.connect(this)
        this.emit('connect')
      },
      // Through the event loop, or a caller that tries again at once would starve timers and sockets.
      (error: Error) => setImmediate(() => this.destroy(error)),
    )
  }
  setNoDelay(): void {}
  setKeepAlive(): void {}
  ref(): void {}
  unref(): void {}

  receive(bytes: Bytes): void {
    this.push(asBuffer(bytes))
  }

  override _read(): void {}

  override _write(chunk: Buffer, _encoding: string, done: () => void): void {
    if (this.greeted) this.forward(chunk)
    else this.push(Buffer.concat([AUTHENTICATED, READY_AND_IDLE]))
    this.greeted = true
    done()
  }

  private forward(chunk: Buffer): void {
    this.partial = this.partial.length > 0 ? Buffer.concat([this.partial, chunk]) : chunk
    for (const message of messages(this.partial)) {
      this.partial = this.partial.subarray(message.length)
      this.request.push(message)
      if (message[0] !== QUERY && message[0] !== SYNC) continue
      this.thread?.request(this.number, joinBytes(this.request.splice(0)))
    }
  }

  override _final(done: () => void): void {
    done()
    this.destroy()
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.thread?.disconnect(this.number)
    done(error)
  }
}

export class EmbeddedPool extends pg.Pool {
  constructor(supervisor: Supervisor) {
    // Every setting is given, so that `pg` takes none from the environment.
    super({
      host: 'embedded',
      user: 'postgres',
      database: 'postgres',
      ssl: false,
      max: 20,
      idleTimeoutMillis: 0,
      stream: () => new Connection(supervisor),
    })
  }
}
