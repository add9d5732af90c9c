import type { ChildProcess } from 'node:child_process'
import type { Socket } from 'node:net'
import { posix } from 'node:path'
import type { PackBundle } from '../pack'
import { filesForGradingProcess, validatorFile } from '../packs/author-code'
import { kill, launch, launchValidator } from './launch'
import {
  CHANNEL_FD,
  type CompilerRequest,
  frame,
  HEADER_BYTES,
  MAX_REPLY_BYTES,
  type Request,
  type Task,
  VALIDATOR_FD,
} from './protocol'
import { replySchema } from './replies'

const MAX_RESIDENT_BYTES = 384 * 2 ** 20
/** A trace loads a second interpreter. Without room for it, each trace of Python would soon need a new process. */
const TRACING_BYTES = 256 * 2 ** 20
const KEPT_PRINT_LENGTH = 2000
/** The process stops itself on time, unless it is stuck where JavaScript cannot be interrupted. */
const KILL_GRACE_MS = 2000

/** A process's answer to a task that it will not begin before this much memory is reserved. */
export class NeedsMemory extends Error {
  constructor(readonly megabytes: number) {
    super(`The grading process asked for ${megabytes} MB`)
  }
}

/** The pool's handle on one child process, which does one task at a time. */
export class GradingProcess {
  /** False once the process is dead, or should not get another task. */
  usable = true
  readonly exited: Promise<void>
  private readonly channel: Socket | undefined
  private readonly validatorSocket: Socket | undefined
  /** Started by the first task that may need it, and kept for as long as this process. */
  private validator: ChildProcess | undefined
  private readonly loaded = new Set<string>()
  private hasTraced = false
  private chunks: Buffer[] = []
  private received = 0
  private lastPrinted = ''
  private pending?: { resolve(result: unknown): void; reject(error: Error): void }

  constructor(
    readonly tenant: string,
    onPrint?: (text: string) => void,
    private readonly child: ChildProcess = launch(),
    private readonly maxResidentBytes = MAX_RESIDENT_BYTES,
  ) {
    this.channel = child.stdio?.[CHANNEL_FD] as Socket | undefined
    this.validatorSocket = child.stdio?.[VALIDATOR_FD] as Socket | undefined
    this.exited = new Promise((resolve) => {
      const end = (reason: string): void => {
        this.stop(`${reason}\n${this.lastPrinted}`.trim())
        resolve()
      }
      this.child.on('error', (error) => end(`The grading process failed: ${error.message}`))
      this.child.on('close', (code, signal) => end(`The grading process died (${signal ?? `exit status ${code}`})`))
    })
    this.child.on('exit', () => (this.usable = false))
    this.child.on('exit', () => this.validatorSocket?.destroy())
    this.validatorSocket?.on('error', () => kill(this.child)).unref()
    // A broken channel means a dead process, whose 'close' says more about the cause.
    this.channel?.on('error', () => kill(this.child))
    this.channel?.on('data', (chunk: Buffer) => this.receive(chunk))
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => {
        this.lastPrinted = (this.lastPrinted + text).slice(-KEPT_PRINT_LENGTH)
        onPrint?.(text)
      })
    }
  }

  async perform(pack: PackBundle, task: Task, watchdogMs: number, memoryReserved: boolean): Promise<unknown> {
    const code = this.loaded.has(pack.version) ? undefined : pack.code
    const files = code === undefined ? undefined : filesForGradingProcess(pack.files)
    this.loaded.add(pack.version)
    if (task.kind === 'trace') this.hasTraced = true
    if ('source' in task && validatorFile(pack.files, posix.basename(task.exercise))) this.startValidator()
    return this.ask({ task, version: pack.version, code, files, watchdogMs, memoryReserved }, watchdogMs)
  }

  async ask(question: Request | CompilerRequest, watchdogMs: number): Promise<unknown> {
    const request = frame(question)
    this.lastPrinted = ''
    this.holdParent(true)
    const watchdog = setTimeout(
      () => this.stop(`The watchdog killed the grading process after ${watchdogMs / 1000} s`),
      watchdogMs + KILL_GRACE_MS,
    )
    try {
      return await new Promise((resolve, reject) => {
        this.pending = { resolve, reject }
        this.channel?.write(request)
      })
    } finally {
      clearTimeout(watchdog)
      this.pending = undefined
      if (this.usable) this.holdParent(false)
    }
  }

  stop(reason = 'The grader was closed'): void {
    this.usable = false
    this.holdParent(true)
    kill(this.child)
    if (this.validator) kill(this.validator)
    this.channel?.destroy()
    this.pending?.reject(new Error(reason))
  }

  private startValidator(): void {
    if (this.validator || !this.validatorSocket || this.validatorSocket.destroyed) return
    this.validator = launchValidator(this.validatorSocket)
    this.validator.on('error', (error) => this.stop(`The validator's process failed: ${error.message}`))
    this.validator.on('exit', (code, signal) => {
      if (code !== 0) this.stop(`The validator's process died (${signal ?? `exit status ${code}`})`)
    })
    this.validator.unref()
  }

  /** An idle process must not keep its parent from exiting. */
  private holdParent(hold: boolean): void {
    for (const handle of [this.child, this.channel, this.child.stdout as Socket, this.child.stderr as Socket]) {
      handle?.[hold ? 'ref' : 'unref']()
    }
  }

  private receive(chunk: Buffer): void {
    if (!this.pending) return this.stop()
    this.chunks.push(chunk)
    this.received += chunk.length
    if (this.received < HEADER_BYTES) return
    const length = Buffer.concat(this.chunks, HEADER_BYTES).readUInt32LE()
    if (length > MAX_REPLY_BYTES) return this.stop('The grading process sent a reply that is too large')
    if (this.received < HEADER_BYTES + length) return
    const body = Buffer.concat(this.chunks).toString('utf8', HEADER_BYTES)
    this.chunks = []
    this.received = 0
    this.settle(body)
  }

  private settle(body: string): void {
    let reply
    try {
      reply = replySchema.parse(JSON.parse(body))
    } catch {
      return this.stop('The grading process sent a reply that cannot be read')
    }
    if ('error' in reply) {
      // Whatever was interrupted may have left a guest or a module half made.
      this.usable = false
      this.pending?.reject(new Error(reply.error))
    } else if ('needsMegabytes' in reply) {
      this.pending?.reject(new NeedsMemory(reply.needsMegabytes))
    } else {
      const allowedBytes = this.maxResidentBytes + (this.hasTraced ? TRACING_BYTES : 0)
      if (reply.residentBytes > allowedBytes) this.usable = false
      this.pending?.resolve(reply.result)
    }
  }
}
