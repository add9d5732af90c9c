import { availableParallelism } from 'node:os'
import { z } from 'zod'
import type { Compilation } from '../languages/compilation'
import type { PackBundle } from '../pack'
import { isBuiltIn } from '../packs/built-in'
import { CompilingStage, needsCompiling, validatorJob } from './compiling-stage'
import { GradingProcess, NeedsMemory } from './grading-process'
import { assertLaunchable } from './launch'
import { heavyMegabytes, watchdogMs } from './limits'
import type { Submitted, Task } from './protocol'
import { resultSchemas } from './replies'
import { Reservations } from './reservations'

/** Idle processes beyond `jobs`, so that courses with different packs do not keep evicting each other. */
const SPARE_PROCESSES = 2
/** What a grading process takes beside its guest: Node, the compiled interpreter, and a checker's large case. */
const PROCESS_MEGABYTES = 300

/** For a task that runs no pack's code. It shares the warm processes of the built-in packs. */
export const NO_PACK: PackBundle = { format: 1, id: '', version: 'none', code: '', files: {} }

/** One for all pools, since the queue, Run and `verify` share the machine. */
let machineMemory: Reservations | undefined

export interface PoolOptions {
  /** How many submissions are graded at once. By default, one for each core. */
  jobs?: number
  watchdogMs?: number
  /** Receives what pack code prints. */
  onPrint?(text: string): void
}

export type Result<T extends Task> = z.infer<(typeof resultSchemas)[T['kind']]>

/** Keeps processes warm. A process only ever sees one tenant: an installed pack's version, or the built-in packs. */
export class Pool {
  private readonly jobs: number
  private readonly watchdogMs: number
  private readonly memory = (machineMemory ??= new Reservations(heavyMegabytes()))
  /** No more of this pool's tasks ask for memory than it can run, so that its backlog delays no other pool. */
  private readonly turnsToReserve: Reservations
  private readonly living = new Set<GradingProcess>()
  /** The longest unused comes first. */
  private idle: GradingProcess[] = []
  private readonly waiting: (() => void)[] = []
  private readonly waitingLast: (() => void)[] = []
  private readonly compiling = new CompilingStage((pack, exercise) =>
    this.perform(pack, { kind: 'describe', exercise }),
  )
  private running = 0
  private closed = false

  constructor(private readonly options: PoolOptions = {}) {
    this.jobs = Math.max(1, options.jobs ?? availableParallelism())
    this.watchdogMs = options.watchdogMs ?? watchdogMs()
    this.turnsToReserve = new Reservations(this.jobs)
    assertLaunchable()
  }

  /** Rejects when the pack's code fails, the process dies or the watchdog fires. A `last` task yields to all others. */
  async perform<T extends Task>(pack: PackBundle, given: T, order?: 'last'): Promise<Result<T>> {
    // While it is compiled, the task holds no grading process.
    let task: T = needsCompiling(given) ? { ...given, compiled: await this.compile(pack, given) } : given
    const validator = validatorJob(pack, task)
    if (validator) task = { ...task, compiledValidator: await this.compiling.run(validator) }
    try {
      return await this.attempt(pack, task, order, false)
    } catch (error) {
      if (!(error instanceof NeedsMemory)) throw error
      // While it waits for the memory, the task holds no process.
      return this.turnsToReserve.during(1, () =>
        this.memory.during(error.megabytes + PROCESS_MEGABYTES, () => this.attempt(pack, task, order, true)),
      )
    }
  }

  /** Undefined for a submission that the grading process will refuse unread. */
  compile(pack: PackBundle, submitted: Submitted): Promise<Compilation | undefined> {
    return this.compiling.compile(pack, submitted)
  }

  private async attempt<T extends Task>(
    pack: PackBundle,
    task: T,
    order: 'last' | undefined,
    memoryReserved: boolean,
  ): Promise<Result<T>> {
    const line = order === 'last' ? this.waitingLast : this.waiting
    if (this.running < this.jobs) this.running++
    else await new Promise<void>((resolve) => line.push(resolve))
    let child: GradingProcess | undefined
    try {
      if (this.closed) throw new Error('The grader was closed')
      child = this.take(isBuiltIn(pack) || pack === NO_PACK ? 'built-in' : pack.version)
      const reply = await child.perform(pack, task, this.watchdogMs, memoryReserved)
      const result = resultSchemas[task.kind].safeParse(reply)
      if (result.success) return result.data as Result<T>
      child.stop()
      throw new Error(`The checker's answer is malformed:\n${z.prettifyError(result.error)}`)
    } finally {
      if (child) this.release(child)
      const next = this.waiting.shift() ?? this.waitingLast.shift()
      if (next) next()
      else this.running--
    }
  }

  async close(): Promise<void> {
    this.closed = true
    for (const child of this.living) child.stop()
    await Promise.all([this.compiling.close(), ...[...this.living].map((child) => child.exited)])
  }

  private take(tenant: string): GradingProcess {
    const warm = this.idle.findLast((child) => child.usable && child.tenant === tenant)
    this.idle = this.idle.filter((child) => child.usable && child !== warm)
    if (warm) return warm
    if (this.idle.length + this.running > this.jobs + SPARE_PROCESSES) this.idle.shift()?.stop()
    const child = new GradingProcess(tenant, this.options.onPrint)
    this.living.add(child)
    void child.exited.then(() => this.living.delete(child))
    return child
  }

  private release(child: GradingProcess): void {
    if (child.usable) this.idle.push(child)
    else child.stop()
  }
}
