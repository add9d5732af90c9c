import type { Guest, Output } from '../languages/language'
import type { Api, Signature } from '../shape'
import { Capabilities } from './capabilities'
import { Diagnosis } from './diagnose'
import { OutOfFuel } from './fault'
import type { Engine, Interpreter, Naming } from './interpreter'
import type { Machine, Snapshot } from './machine'
import { guestFault } from './messages'
import { compileReader, type Read, Tally } from './read-value'
import { Exit, Streams } from './streams'
import type { Write } from './write-value'

export interface Submission {
  source: string
  api: Api
  output: Output
}

export interface GuestOptions {
  naming: Naming
  topLevelFuel: number
  /** A buffer that an earlier guest's snapshot used. */
  spare?: Uint8Array
  onClose(spare?: Uint8Array): void
}

interface Entry<V> {
  callee: V | undefined
  writes: Write<V>[]
  read: Read<V>
}

/** Copying the arguments in is the grader's work, so it runs on fuel that nobody is billed for. */
const COPYING_FUEL = 500e6

/** A submission in a metered interpreter. Everything here is the same for every language. */
export class MeteredGuest<V> implements Guest {
  fuelUsed = 0
  private state: 'fresh' | 'used' | 'stopped' | 'closed' = 'fresh'
  private readonly machine: Machine
  private readonly interpreter: Interpreter<V>
  private readonly capabilities: Capabilities<V>
  private readonly diagnosis: Diagnosis<V>
  private readonly streams: Streams
  private readonly tally = new Tally()
  private readonly entries = new Map<string, Entry<V>>()
  private readonly style: Api['style']
  private snapshot: Snapshot | undefined

  constructor(
    engine: Engine<V>,
    private readonly submission: Submission,
    private readonly options: GuestOptions,
  ) {
    const { tally } = this
    this.style = submission.api.style
    this.machine = engine.machine
    this.streams = new Streams(this.machine, submission.output)
    this.machine.refuel(COPYING_FUEL)
    this.interpreter = engine.interpreter({
      tally,
      method: (handle) => this.capabilities.method(handle),
      serve: (service, argument) => {
        tally.size = 0
        return this.streams.serve(service, argument)
      },
    })
    this.capabilities = new Capabilities(this.interpreter, this.machine, options.naming, tally)
    this.diagnosis = new Diagnosis(this.interpreter, this.machine, options.naming, submission.source)
  }

  /** Runs the top level and takes the snapshot that `forget` returns to. */
  start(): void {
    const { machine, interpreter, options } = this
    const { source, api } = this.submission
    if (this.style === 'functions') for (const signature of api.functions) this.compile(signature)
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
    this.snapshot = machine.snapshot(options.spare)
  }

  private compile({ name, params, result }: Signature): void {
    const writes = params.map((param) => this.capabilities.compileParameter(param))
    this.entries.set(name, { callee: undefined, writes, read: compileReader(result, this.interpreter, this.tally) })
  }

  call(name: string, args: readonly unknown[], fuel: number): unknown {
    if (this.state === 'closed') throw new Error('This guest is closed')
    if (this.state === 'stopped' || this.style === 'program') this.forget()
    this.state = 'stopped'
    this.fuelUsed = 0
    this.tally.size = 0
    const run = this.style === 'program' ? this.prepareProgram(args) : this.prepareFunction(name, args)
    this.machine.refuel(fuel)
    let result: unknown
    try {
      result = run()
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
    return used <= budget
  }

  private prepareFunction(name: string, args: readonly unknown[]): () => unknown {
    const { interpreter } = this
    const entry = this.entries.get(name)
    if (!entry) throw new Error(`The exercise declares no function ${name}`)
    const { callee, writes, read } = entry
    if (callee === undefined) throw this.diagnosis.missing(name, [...this.entries.keys()])
    this.machine.refuel(COPYING_FUEL)
    this.capabilities.revoke()
    this.streams.beginCall()
    let values: V[]
    try {
      interpreter.restartRandom()
      values = writes.map((write, i) => write(args[i]))
    } catch (error) {
      // What the submission hoarded in earlier calls may leave no room for the arguments.
      throw this.diagnosis.of(error, name, false)
    }
    // Reading the result is billed, since a getter could hide work there.
    return () => {
      const returned = interpreter.invoke(callee, values)
      const result = read(returned)
      interpreter.release(returned)
      for (const value of values) interpreter.release(value)
      return result
    }
  }

  private prepareProgram([input]: readonly unknown[]): () => string {
    this.streams.beginCall(String(input))
    return () => {
      try {
        this.interpreter.runProgram()
      } catch (error) {
        if (!(error instanceof Exit && error.status === 0)) throw error
      }
      return this.streams.stdout
    }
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
