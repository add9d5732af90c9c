import type { Guest, Output } from './guest'
import type { Api, Signature } from '../shape'
import { Capabilities } from './capabilities'
import { Diagnosis } from './diagnose'
import { type Fault, OutOfFuel } from '../fault'
import type { Engine, Interpreter, Naming } from './interpreter'
import type { Machine, Snapshot } from './machine'
import { guestFault } from './messages'
import { compileReader, type Read } from './read-value'
import { Exit, Streams } from './streams'
import { Tally } from './tally'
import { PAGES_PER_MEGABYTE } from './wasm/metered'
import type { Write } from './write-value'

export interface Submission {
  source: string
  api: Api
  output: Output
}

export interface GuestOptions {
  naming: Naming
  topLevelFuel: number
  /** Whether growing memory lets a call run past its budget, to learn whether it would fill the memory. */
  extraFuel: boolean
  /** A buffer that an earlier guest's snapshot used. */
  spare?: Uint8Array
  onClose(spare?: Uint8Array): void
}

interface Entry<V> {
  callee?: V
  writes: Write<V>[]
  read: Read<V>
}

const SETUP_FUEL = 50e6
/** The snapshot doubles what the top level took, and the process has to hold both. */
const TOP_LEVEL_MEGABYTES = 32

const topLevelMemoryFault = (megabytes: number): Fault =>
  guestFault('memory-limit', 'guest.top-level-memory', { megabytes }, {}, 'out-of-memory')

/**
 * Copying the arguments in is the grader's work, so it is free, up to several times what it honestly takes. Beyond
 * that it is billed, because a submission can hook into it, with a finalizer for one.
 */
const FREE_COPYING = { perCall: 5000, perItem: 200 }

/** A submission in a metered interpreter. Everything here is the same for every language. */
export class MeteredGuest<V> implements Guest {
  fuelUsed = 0
  private state: 'fresh' | 'used' | 'stopped' | 'closed' = 'fresh'
  private readonly machine: Machine
  private readonly interpreter: Interpreter<V>
  private readonly capabilities: Capabilities<V>
  private readonly diagnosis: Diagnosis<V>
  private readonly streams: Streams
  private readonly tally = new Tally((fuel) => this.charge(fuel))
  private readonly entries = new Map<string, Entry<V>>()
  private readonly style: Api['style']
  private snapshot: Snapshot | undefined
  private freeCopying = 0

  constructor(
    engine: Engine<V>,
    private readonly submission: Submission,
    private readonly options: GuestOptions,
  ) {
    const { tally } = this
    this.style = submission.api.style
    this.machine = engine.machine
    this.streams = new Streams(this.machine, submission.output)
    this.machine.refuel(SETUP_FUEL)
    this.machine.overrun = options.extraFuel ? 0 : Infinity
    this.interpreter = engine.interpreter({
      tally,
      method: (handle) => this.capabilities.method(handle),
      serve: (service, argument) => this.serve(service, argument),
    })
    this.capabilities = new Capabilities(this.interpreter, this.machine, options.naming, tally)
    this.diagnosis = new Diagnosis(this.interpreter, this.machine, options.naming, submission.source)
  }

  /** Runs the top level and takes the snapshot that `forget` returns to. */
  start(): void {
    const { machine, interpreter, options } = this
    const { source, api } = this.submission
    if (this.style === 'functions') for (const signature of api.functions) this.compile(signature)
    const pagesBefore = machine.pages
    machine.refuel(options.topLevelFuel)
    try {
      interpreter.start(source, this.style)
      for (const [name, entry] of this.entries) entry.callee = interpreter.findFunction(name)
      if (machine.fuelUsed > options.topLevelFuel) throw new OutOfFuel()
    } catch (error) {
      const fault = this.diagnosis.of(error, '', machine.fuelUsed > options.topLevelFuel)
      throw fault instanceof OutOfFuel
        ? guestFault('over-budget', 'guest.top-level', {}, this.diagnosis.where())
        : fault
    }
    if (machine.pages - pagesBefore > TOP_LEVEL_MEGABYTES * PAGES_PER_MEGABYTE) {
      throw topLevelMemoryFault(TOP_LEVEL_MEGABYTES)
    }
    this.snapshot = machine.snapshot(options.spare)
  }

  private serve(service: V, argument: V): V {
    const { interpreter, tally } = this
    const outerSize = tally.size
    const answer = this.streams.serve(interpreter.scalar(service), interpreter.scalar(argument))
    tally.size = outerSize
    return interpreter.fromScalar(answer)
  }

  private allowCopying(fuel: number): void {
    this.freeCopying += fuel
    this.machine.grantExtraFuel(fuel)
  }

  private compile({ name, params, result }: Signature): void {
    const announce = (size: number) => this.allowCopying(size * FREE_COPYING.perItem)
    const writes = params.map((param) => this.capabilities.compileParameter(param, announce))
    this.entries.set(name, { writes, read: compileReader(result, this.interpreter, this.tally) })
  }

  call(name: string, args: readonly unknown[], fuel: number): unknown {
    if (this.state === 'closed') throw new Error('This guest is closed')
    if (this.state === 'stopped' || this.style === 'program') this.forget()
    this.state = 'stopped'
    this.fuelUsed = 0
    this.tally.size = 0
    const entry = this.style === 'program' ? undefined : this.entry(name)
    if (this.machine.isOverLimit) throw topLevelMemoryFault(this.machine.megabytesAllowed)
    this.machine.refuel(fuel)
    let result: unknown
    try {
      result = entry ? this.runFunction(entry, args, fuel) : this.runProgram(String(args[0]))
    } catch (error) {
      throw this.diagnosis.of(error, name, !this.settle(fuel))
    }
    if (!this.settle(fuel)) throw new OutOfFuel()
    this.state = 'used'
    return result
  }

  /** Records the bill, and says whether it is within the budget. */
  private settle(budget: number): boolean {
    const used = this.machine.fuelUsed
    this.fuelUsed = Math.min(used, Math.floor(budget))
    this.machine.overrun += used - this.fuelUsed
    return used <= budget
  }

  private entry(name: string): Required<Entry<V>> {
    const entry = this.entries.get(name)
    if (!entry) throw new Error(`The exercise declares no function ${name}`)
    if (entry.callee === undefined) throw this.diagnosis.missing(name, [...this.entries.keys()])
    return entry as Required<Entry<V>>
  }

  private runFunction({ callee, writes, read }: Required<Entry<V>>, args: readonly unknown[], fuel: number): unknown {
    const { interpreter, machine } = this
    this.capabilities.revoke()
    this.streams.beginCall()
    this.freeCopying = 0
    this.allowCopying(FREE_COPYING.perCall)
    interpreter.restartRandom()
    const values = writes.map((write, i) => write(args[i]))
    const excess = Math.max(0, machine.fuelUsed - this.freeCopying)
    machine.refuel(fuel)
    machine.charge(excess)

    // Reading the result is billed, since a getter could hide work there.
    const returned = interpreter.invoke(callee, values)
    const result = read(returned)
    interpreter.release(returned)
    for (const value of values) interpreter.release(value)
    return result
  }

  private runProgram(input: string): string {
    this.streams.beginCall(input)
    try {
      this.interpreter.runProgram()
    } catch (error) {
      if (!(error instanceof Exit && error.status === 0)) throw error
    }
    return this.streams.stdout
  }

  limitMemory(megabytes: number | undefined): void {
    this.machine.limitMemory(megabytes)
    // Whether a stated limit is met must not depend on the extra fuel that an earlier check used.
    if (megabytes !== undefined && this.options.extraFuel) this.machine.overrun = 0
  }

  get memoryUsed(): number {
    return this.machine.megabytesUsed
  }

  charge(fuel: number): void {
    this.machine.charge(fuel)
  }

  forget(): void {
    if (this.state === 'fresh' || this.state === 'closed' || !this.snapshot) return
    this.machine.restore(this.snapshot)
    this.capabilities.reset()
    this.state = 'fresh'
  }

  close(): void {
    if (this.state === 'closed') return
    const spare = this.snapshot?.bytes ?? this.options.spare
    this.state = 'closed'
    this.snapshot = undefined
    this.options.onClose(spare)
  }
}
