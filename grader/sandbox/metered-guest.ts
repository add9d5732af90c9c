import type { Guest, InstanceId, Place } from './guest'
import type { GuestOptions, Submission } from './guest-options'
import { type Api, callsOf, type ClassSignature, type Signature } from '../shape'
import { Capabilities } from './capabilities'
import { programInput } from './connection'
import { Diagnosis } from './diagnose'
import { Fault, OutOfFuel } from '../fault'
import { type Engine, type Interpreter, Raised } from './interpreter'
import type { Machine, Snapshot } from './machine'
import { guestFault } from './messages'
import { GraphReader } from './read-graph'
import { compileReader, type Read } from './read-value'
import { Exit, Streams } from './streams'
import { Tally, TooLarge } from './tally'
import { PAGES_PER_MEGABYTE } from './wasm/metered'
import type { Write } from './write-value'

/** How the arguments of one signature go in, and its result comes out. */
interface Marshalling<V> {
  writes: Write<V>[]
  read: Read<V>
}

/** `callee` is undefined if the submission lacks it. */
interface Entry<V> extends Marshalling<V> {
  callee?: V
}

interface ClassEntry<V> extends Entry<V> {
  name: string
  methods: Map<string, Marshalling<V> & { invoke(instance: V, args: V[]): V | undefined }>
  graph: GraphReader<V>
}

const SETUP_FUEL = 50e6
/** Several times what the largest value that may be read takes. */
const READING_FUEL = 500e6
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
  private readonly classes = new Map<string, ClassEntry<V>>()
  /** None is ever released, since that could run the submission's code outside a call. */
  private readonly instances = new Map<InstanceId, { value: V; entry: ClassEntry<V> }>()
  private instancesMade = 0
  private readonly style: Api['style']
  private snapshot: Snapshot | undefined
  private freeCopying = 0
  private isRunning = false

  constructor(
    engine: Engine<V>,
    private readonly submission: Submission,
    private readonly options: GuestOptions,
  ) {
    const { tally } = this
    this.style = submission.api.style
    this.machine = engine.machine
    this.streams = new Streams(this.machine, submission.output, submission.watcher)
    this.machine.refuel(SETUP_FUEL)
    this.machine.overrun = options.extraFuel ? 0 : Infinity
    this.interpreter = engine.interpreter({
      tally,
      watcher: submission.watcher,
      method: (handle) => this.capabilities.method(handle),
      capabilityOf: (handle) => this.capabilities.find(handle)?.capability,
      serve: (service, argument) => this.serve(service, argument),
    })
    this.capabilities = new Capabilities(this.interpreter, this.machine, options.naming, tally)
    this.diagnosis = new Diagnosis(
      this.interpreter,
      this.machine,
      options.naming,
      submission.source,
      !!submission.author.driver,
    )
  }

  /** Runs the top level and takes the snapshot that `forget` returns to. */
  start(): void {
    const { machine, interpreter, options } = this
    const { source, api, author } = this.submission
    const functions = this.style === 'functions' ? [...api.functions, ...(api.driver ?? [])] : []
    for (const signature of functions) this.entries.set(signature.name, this.compile(signature))
    for (const signature of api.classes ?? []) this.classes.set(signature.name, this.compileClass(signature))
    const pagesBefore = machine.pages
    machine.refuel(options.topLevelFuel)
    try {
      interpreter.start(source, this.style, author)
      this.findCallees()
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

  private findCallees(): void {
    const { interpreter } = this
    const { api, author } = this.submission
    for (const [name, entry] of this.entries) {
      const isDrivers = api.driver?.some((signature) => signature.name === name)
      entry.callee = isDrivers ? interpreter.findDriverFunction(name) : interpreter.findFunction(name)
      if (isDrivers && entry.callee === undefined) {
        throw new Error(`${author.driver?.name}: it has no function ${this.options.naming.identifier(name)}`)
      }
    }
    for (const [name, entry] of this.classes) entry.callee = interpreter.findClass(name)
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

  private compile({ params, result }: Signature, isConstructor = false): Marshalling<V> {
    const announce = (size: number) => this.allowCopying(size * FREE_COPYING.perItem)
    const writes = params.map((param) => this.capabilities.compileParameter(param, announce, isConstructor))
    return { writes, read: compileReader(result, this.interpreter, this.tally) }
  }

  private compileClass(signature: ClassSignature): ClassEntry<V> {
    const { interpreter } = this
    const [constructor, ...methods] = callsOf(signature)
    const compileMethod = (method: Signature) => ({
      ...this.compile(method),
      invoke: interpreter.methodCaller(method.name),
    })
    return {
      ...this.compile(constructor, true),
      name: signature.name,
      methods: new Map(methods.map((method) => [method.name, compileMethod(method)])),
      graph: new GraphReader(signature, interpreter, this.options.naming, this.tally),
    }
  }

  call(name: string, args: readonly unknown[], fuel: number): unknown {
    this.beginCall()
    if (this.style === 'program') return this.bill(name, fuel, () => this.runProgram(args[0]))
    const entry = this.entries.get(name)
    if (!entry) throw new Error(`The exercise declares no function ${name}`)
    const { callee } = entry
    if (callee === undefined) throw this.missing('function', this.options.naming.identifier(name))
    try {
      return this.bill(name, fuel, () => {
        const values = this.copyIn(entry, args, fuel, true)
        return this.copyOut(entry, this.interpreter.invoke(callee, values), values)
      })
    } catch (error) {
      // A driver trips over what the submission lacks, in words that would help nobody.
      const isInDriver = error instanceof Fault && error.message.key === 'guest.exception-in-driver'
      throw (isInDriver && this.firstMissing()) || error
    }
  }

  construct(className: string, args: readonly unknown[], fuel: number): InstanceId {
    this.beginCall()
    const entry = this.classes.get(className)
    if (!entry) throw new Error(`The exercise declares no class ${className}`)
    const { callee } = entry
    if (callee === undefined) throw this.missing('class', className)
    return this.bill(className, fuel, () => {
      const values = this.copyIn(entry, args, fuel, true)
      this.instances.set(++this.instancesMade, { value: this.interpreter.construct(callee, values), entry })
      for (const value of values) this.interpreter.release(value)
      return this.instancesMade
    })
  }

  callMethod(instance: InstanceId, name: string, args: readonly unknown[], fuel: number): unknown {
    const { value, entry } = this.instance(instance)
    const method = entry.methods.get(name)
    if (!method) throw new Error(`The class ${entry.name} declares no method ${name}`)
    this.beginCall()
    return this.bill(name, fuel, () => {
      const values = this.copyIn(method, args, fuel, false)
      const returned = method.invoke(value, values)
      if (returned !== undefined) return this.copyOut(method, returned, values)
      const words = { class: entry.name, name: this.options.naming.identifier(name) }
      throw guestFault('compile-error', 'guest.missing-method', words)
    })
  }

  readFields(instance: InstanceId): Record<string, unknown> {
    const { value, entry } = this.instance(instance)
    this.tally.size = 0
    this.machine.refuel(READING_FUEL)
    try {
      return entry.graph.read(value)
    } catch (error) {
      if (error instanceof Fault) throw error
      this.state = 'stopped'
      throw this.diagnosis.of(this.machine.exhausted === 'fuel' ? new TooLarge() : error, '', false)
    }
  }

  holds(instance: InstanceId): boolean {
    return this.state === 'used' && this.instances.has(instance)
  }

  private instance(id: InstanceId): { value: V; entry: ClassEntry<V> } {
    if (this.holds(id)) return this.instances.get(id)!
    throw new Error('An instance cannot be used during a call, after one that was stopped, or after t.forget()')
  }

  private missing(kind: 'function' | 'class', wanted: string): Fault {
    const taken = [...[...this.entries.keys()].map(this.options.naming.identifier), ...this.classes.keys()]
    return this.diagnosis.missing(kind, wanted, taken)
  }

  private firstMissing(): Fault | undefined {
    for (const [name, { callee }] of this.classes) if (callee === undefined) return this.missing('class', name)
    for (const [name, { callee }] of this.entries) {
      if (callee === undefined) return this.missing('function', this.options.naming.identifier(name))
    }
  }

  /** The guest counts as stopped until the call has ended well. */
  private beginCall(): void {
    if (this.state === 'closed') throw new Error('This guest is closed')
    if (this.state === 'stopped' || this.style === 'program') this.forget()
    this.state = 'stopped'
    this.fuelUsed = 0
    this.tally.size = 0
  }

  private bill<T>(callee: string, fuel: number, run: () => T): T {
    if (this.machine.isOverLimit) throw topLevelMemoryFault(this.machine.megabytesAllowed)
    this.machine.refuel(fuel)
    let result: T
    try {
      result = this.whileRunning(run)
    } catch (error) {
      throw this.diagnosis.of(error, callee, !this.settle(fuel))
    }
    if (!this.settle(fuel)) throw new OutOfFuel()
    this.state = 'used'
    return result
  }

  private whileRunning<T>(run: () => T): T {
    const { watcher } = this.submission
    this.isRunning = true
    watcher?.enter()
    try {
      const result = run()
      watcher?.leave('returned')
      return result
    } catch (error) {
      watcher?.leave(error instanceof Raised ? 'raised' : 'stopped')
      throw error
    } finally {
      this.isRunning = false
    }
  }

  whereRunning(): Place | undefined {
    try {
      return this.isRunning ? this.interpreter.whereRunning() : undefined
    } catch {
      // A submission can spoil the memory that this is read from. That costs it a line, and never its verdict.
      return undefined
    }
  }

  /** Records the bill, and says whether it is within the budget. */
  private settle(budget: number): boolean {
    const used = this.machine.fuelUsed
    this.fuelUsed = Math.min(used, Math.floor(budget))
    this.machine.overrun += used - this.fuelUsed
    return used <= budget
  }

  private copyIn({ writes }: Marshalling<V>, args: readonly unknown[], fuel: number, restartsRandom: boolean): V[] {
    const { interpreter, machine } = this
    this.capabilities.revoke()
    this.streams.beginCall()
    this.freeCopying = 0
    this.allowCopying(FREE_COPYING.perCall)
    if (restartsRandom) interpreter.restartRandom()
    const values = writes.map((write, i) => write(args[i]))
    const excess = Math.max(0, machine.fuelUsed - this.freeCopying)
    machine.refuel(fuel)
    machine.charge(excess)
    return values
  }

  /** Reading the result is billed, since a getter could hide work there. */
  private copyOut({ read }: Marshalling<V>, returned: V, values: V[]): unknown {
    const { interpreter } = this
    const result = read(returned)
    interpreter.release(returned)
    for (const value of values) interpreter.release(value)
    return result
  }

  private runProgram(input: unknown): string {
    this.streams.beginCall(programInput(input))
    try {
      this.interpreter.runProgram()
    } catch (error) {
      if (!(error instanceof Exit && error.status === 0)) throw error
    }
    return this.streams.stdout
  }

  outputBeforeStop(): string {
    this.machine.inspectStopped(() => this.interpreter.flushOutput?.())
    return this.streams.stdout
  }

  get freeSetup(): number {
    return this.machine.freeSetup
  }

  set freeSetup(fuel: number) {
    this.machine.freeSetup = fuel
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
    this.instances.clear()
    this.submission.watcher?.forget()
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
