import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { packageRoot } from '../../../../grader/package-root'
import { explainDiskFailure } from '../data-folder'
import type { Bytes, FromThread, ThreadOptions, ToThread } from './protocol'

/** So that PostgreSQL meets its own limit on recursion, which is an ordinary error, before the thread's. */
const STACK_MEGABYTES = 64

export interface Receiver {
  receive(bytes: Bytes): void
  destroy(error: Error): void
}

/** One life of the embedded database, seen from the main thread. */
export class DatabaseThread {
  /** Rejects if the database could not be opened. */
  readonly ready: Promise<void>
  /** Resolves once the thread has let go of its files: to the failure, unless it was closed. */
  readonly ended: Promise<Error | undefined>
  private readonly worker: Worker
  private readonly receivers = new Map<number, Receiver>()
  private lastConnection = 0

  constructor(options: ThreadOptions) {
    this.worker = new Worker(join(packageRoot(), 'dist', 'database-thread.js'), {
      workerData: options,
      execArgv: [],
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    })
    let isOpen = false
    let reason: string | undefined
    this.worker.on('error', (error: Error) => (reason ??= error.message))
    this.ended = new Promise((resolve) => {
      this.worker.on('exit', (status) => {
        if (status === 0 && isOpen) return resolve(undefined)
        const what = isOpen ? 'The embedded database stopped answering' : 'The embedded database cannot be opened'
        const failure = new Error(`${what}: ${explainDiskFailure(options.folder ?? '', reason ?? 'its thread ended')}`)
        resolve(failure)
        for (const receiver of this.receivers.values()) receiver.destroy(failure)
      })
    })
    this.ready = new Promise((resolve, reject) => {
      void this.ended.then(reject)
      this.worker.on('message', (message: FromThread) => {
        if (message.type === 'answer') return this.receivers.get(message.connection)?.receive(message.bytes)
        if (message.type === 'failed') return void (reason = message.reason)
        isOpen = true
        resolve()
      })
    })
  }

  /** Returns the connection's number. */
  connect(receiver: Receiver): number {
    this.receivers.set(++this.lastConnection, receiver)
    return this.lastConnection
  }

  request(connection: number, bytes: Bytes): void {
    this.worker.postMessage({ type: 'request', connection, bytes } satisfies ToThread, [bytes.buffer])
  }

  /** Undoes the connection's open transaction. */
  disconnect(connection: number): void {
    this.receivers.delete(connection)
    this.worker.postMessage({ type: 'disconnect', connection } satisfies ToThread)
  }

  /** How long the database has worked since it started. */
  busyMilliseconds(): number {
    return this.worker.performance.eventLoopUtilization().active
  }

  /** A failure on the way out loses nothing: the next start recovers from the log. */
  async close(): Promise<void> {
    this.worker.postMessage({ type: 'close' } satisfies ToThread)
    await this.ended
  }
}
