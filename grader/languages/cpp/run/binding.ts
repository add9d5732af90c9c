/** A compiled submission, in the form that the sandbox expects of an interpreter. */
import { Fault } from '../../../fault'
import type { AuthorCode, Place as Line } from '../../../sandbox/guest'
import type { Explanation, Host, Interpreter } from '../../../sandbox/interpreter'
import { OutOfMemory } from '../../../sandbox/machine'
import { guestFault } from '../../../sandbox/messages'
import { Tally } from '../../../sandbox/tally'
import type { Api, Field, Shape, Signature } from '../../../shape'
import type { Program } from '../../compilation'
import { entriesOf, exportNameOf, fieldsKey, FLUSH_EXPORT, methodKey } from '../entries'
import { definedNames } from '../scan'
import { literal } from '../spelling'
import { drawsBelow, identifier } from '../types'
import { ERRNO, type SystemCalls, toNumber, toUnsigned } from '../wasi'
import { DEFAULT_MEGABYTES, ProgramMachine } from './program-machine'
import {
  innermostLine,
  KEPT_FRAMES,
  largeLocalsFault,
  type Place,
  placeOf,
  reasonOfCheck,
  type Stop,
  stopFault,
} from './stops'
import { Instance, type Layout, readLayout, Storage } from './storage'
import { System } from './system-calls'
import { PlainValues } from './values'
import { compileDecoder, compileEncoder, type Decode, type Encode } from './wire'
import { garbled, Words } from './words'

const ADDRESS: Shape = { kind: 'int' }
const MAX_STOP_TEXT = 500
/** What any call to the host costs. */
const CALL_FUEL = 8
/** Unpacking the arguments is free, up to several times what it takes. A submission can hook into it, with `new`. */
const FREE_UNPACKING = { perCall: 5000, perWord: 300 }

const tupleOf = (params: Field[], ...before: Shape[]): Shape => ({
  kind: 'tuple',
  items: [...before, ...params.map((param) => param.shape)],
})

/** One way in, or one way out. */
interface Crossing {
  encode: Encode
  decode: Decode
}

export class Binding extends PlainValues implements Interpreter<unknown> {
  readonly machine: ProgramMachine
  storage!: Storage
  private host!: Host<unknown>
  private provided: string[] = []
  private readonly system: System
  private readonly tally = new Tally((fuel) => this.machine.charge(fuel))
  private readonly entries = new Map<string, Crossing>()
  private readonly hostMethods = new Map<number, Crossing & { drawsBelow: boolean }>()
  private readonly layouts = new Map<string, Layout>()
  private readonly toGuest = new Words()
  private readonly fromGuest = new Words()
  /** While the guest unpacks its arguments: the bill before that, and the fuel that it may take. */
  private unpacking: { bill: number; allowance: number } | undefined
  private stopped: { stack: string; message: string; stop?: Stop } | undefined

  constructor(
    compiled: WebAssembly.Module,
    private readonly program: Program,
    private readonly source: string,
    private readonly api: Api,
  ) {
    super()
    this.system = new System(
      () => this.machine,
      (service, argument) => this.host.serve(service, argument),
      api.style === 'program',
    )
    this.machine = new ProgramMachine(compiled, this.importsOf(compiled), program.stackBytes)
    this.machine.onRefusal = () => this.noteStop()
    for (const entry of entriesOf(api)) {
      if (entry.kind === 'fields' || Object.hasOwn(program.unusable, entry.key)) continue
      const { params, result } =
        'signature' in entry ? entry.signature : { params: entry.owner.params, result: ADDRESS }
      const encode = compileEncoder(entry.kind === 'method' ? tupleOf(params, ADDRESS) : tupleOf(params))
      this.entries.set(entry.key, { encode, decode: compileDecoder(result, this.tally) })
    }
  }

  attach(host: Host<unknown>): this {
    this.host = host
    this.storage = new Storage(this.machine, host.tally)
    return this
  }

  /** A module may import anything, with any integers for arguments. What is not known answers that it is not there. */
  private importsOf(compiled: WebAssembly.Module): WebAssembly.Imports {
    const known = new Map(Object.entries({ ...this.system.calls(), ...this.runtimeCalls() }))
    const imports: WebAssembly.Imports = Object.create(null)
    for (const { module, name } of WebAssembly.Module.imports(compiled)) {
      const failCheck = () => this.stop({ reason: reasonOfCheck(name), text: '' })
      const call = known.get(name) ?? (name.startsWith('__ubsan') ? failCheck : () => ERRNO.noSystem)
      // An offset to seek by is the one argument that may be negative.
      const toSecond = name === 'fd_seek' ? toNumber : toUnsigned
      imports[module] ??= Object.create(null)
      imports[module][name] = (a = 0, b = 0, c = 0, d = 0, e = 0, ...more: number[]) => {
        try {
          this.machine.charge(CALL_FUEL)
          if (more.length > 0) return call(...[a, b, c, d, e, ...more].map(toUnsigned))
          return call(toUnsigned(a), toSecond(b), toUnsigned(c), toUnsigned(d), toUnsigned(e))
        } catch (error) {
          this.noteStop()
          throw error
        }
      }
    }
    return imports
  }

  private runtimeCalls(): SystemCalls {
    const text = (address: number): string =>
      this.machine.bytes.toString('utf8', address, address + MAX_STOP_TEXT).split('\0')[0]
    const send = (address: number, count: number): void => {
      this.fromGuest.copyFrom(this.machine.words, address, count)
      this.machine.charge(count >> 1)
    }
    const deliver = (address: number, capacity: number): number =>
      this.toGuest.moveTo(this.machine.words, address, capacity)
    return {
      stop: (reason, detail) => this.stop({ reason: text(reason), text: text(detail) }),
      send,
      receive: (address, capacity) => {
        if (this.toGuest.length === 0) throw garbled()
        return deliver(address, capacity)
      },
      begin: () => (this.api.style === 'program' ? this.machine.endSetup() : this.endUnpacking()),
      call: (handle, address, count, capacity) => {
        send(address, count)
        this.callHost(handle | 0)
        return deliver(address, capacity)
      },
    }
  }

  private stop(stop: Stop): never {
    this.noteStop(stop)
    throw stop.reason === 'memory' ? new OutOfMemory() : new WebAssembly.RuntimeError('stopped')
  }

  /** Only while the guest's frames are on the stack can it be told where the guest is. */
  private noteStop(stop?: Stop): void {
    this.stopped ??= { stack: new Error().stack ?? '', message: '', stop }
  }

  private noteTrap({ stack = '', message }: Error): void {
    this.stopped ??= { stack, message }
  }

  private callHost(handle: number): void {
    const crossing = this.hostMethods.get(handle)
    if (!crossing) throw guestFault('wrong-answer', 'guest.stale-capability')
    const isWord = crossing.drawsBelow && this.fromGuest.length === 0
    const args = isWord ? [2n ** 64n] : (this.read(crossing.decode) as unknown[])
    const result = this.host.method(handle).invoke(args)
    this.toGuest.clear()
    crossing.encode(this.toGuest, result as never)
  }

  private read<T>(decode: (words: Words) => T): T {
    this.tally.size = 0
    const value = decode(this.fromGuest)
    this.fromGuest.clear()
    return value
  }

  private enter(exportName: string): void {
    const { stackTraceLimit } = Error
    Error.stackTraceLimit = KEPT_FRAMES
    this.stopped = undefined
    this.fromGuest.clear()
    this.machine.isTouched = true
    try {
      this.machine.exports[exportName]()
    } catch (error) {
      if (error instanceof Error) this.noteTrap(error)
      throw error
    } finally {
      Error.stackTraceLimit = stackTraceLimit
    }
  }

  private endUnpacking(): void {
    const { machine, unpacking } = this
    if (!unpacking) return
    this.unpacking = undefined
    machine.charge(-Math.min(Math.max(0, machine.fuelUsed - unpacking.bill), unpacking.allowance))
    machine.grantExtraFuel(-unpacking.allowance)
  }

  start(_source: string, _style: Api['style'], author: AuthorCode): void {
    this.provided = author.provided.map(({ name }) => name)
    if (this.api.style === 'program') return
    if (this.machine.isOverLimit) {
      throw guestFault('memory-limit', 'guest.top-level-memory', { megabytes: DEFAULT_MEGABYTES }, {}, 'out-of-memory')
    }
    this.enter('_initialize')
    const nodes = new Map<number, Layout>()
    for (const { name } of this.api.classes ?? []) {
      if (Object.hasOwn(this.program.unusable, fieldsKey(name))) continue
      this.enter(exportNameOf(fieldsKey(name)))
      this.layouts.set(
        name,
        this.read((words) => readLayout(words, nodes)),
      )
    }
  }

  runProgram(): void {
    this.system.beginProgram()
    this.machine.forgivingSetup(() => this.enter('_start'))
  }

  flushOutput(): void {
    this.machine.exports[FLUSH_EXPORT]()
  }

  /** A callee is the key of its entry. */
  findFunction(name: string): string | undefined {
    return this.entries.has(name) ? name : undefined
  }

  findClass = this.findFunction
  findDriverFunction = this.findFunction

  invoke(callee: unknown, args: unknown[]): unknown {
    const { encode, decode } = this.entries.get(callee as string)!
    this.toGuest.clear()
    encode(this.toGuest, args as never)
    const allowance = FREE_UNPACKING.perCall + FREE_UNPACKING.perWord * this.toGuest.length
    this.unpacking = { bill: this.machine.fuelUsed, allowance }
    this.machine.grantExtraFuel(allowance)
    this.enter(exportNameOf(callee as string))
    return this.read(decode)
  }

  construct(type: unknown, args: unknown[]): Instance {
    const name = type as string
    const layout = (): Layout => {
      const fault = this.unusableFault(fieldsKey(name))
      if (fault) throw fault
      return this.layouts.get(name)!
    }
    return new Instance(name, Number(this.invoke(type, args)) >>> 0, layout)
  }

  methodCaller(name: string): (instance: unknown, args: unknown[]) => unknown {
    return (instance, args) => {
      const { className, address } = instance as Instance
      const key = methodKey(className, name)
      const fault = this.unusableFault(key)
      if (fault) throw fault
      return this.entries.has(key) ? this.invoke(key, [address, ...args]) : undefined
    }
  }

  functionMaker(signature: Signature): (handle: number) => unknown {
    const crossing = {
      decode: compileDecoder(tupleOf(signature.params), this.tally),
      encode: compileEncoder(signature.result),
      drawsBelow: drawsBelow(signature),
    }
    return (handle) => {
      this.hostMethods.set(handle, crossing)
      return handle
    }
  }

  private unusableFault(key: string): Fault | undefined {
    const known = Object.hasOwn(this.program.unusable, key) ? this.program.unusable[key] : null
    return known ? new Fault(known.verdict, known.message, { ...known.detail }) : undefined
  }

  whyMissing(spelt: string): Fault | undefined {
    return this.unusableFault(this.api.functions.find(({ name }) => identifier(name) === spelt)?.name ?? spelt)
  }

  definedNames(): string[] {
    return definedNames(this.source)
  }

  restartRandom(): void {
    this.system.restartRandom()
  }

  whereRunning(): Line | undefined {
    return innermostLine(new Error().stack ?? '', this.program.lines, this.source.split('\n').length, this.provided)
  }

  whereStopped(): Place {
    return placeOf(this.stopped?.stack ?? '', this.program.lines, this.source.split('\n').length)
  }

  explainTrap(): Fault {
    return stopFault(this.stopped?.stop, this.stopped?.message ?? '', this.whereStopped())
  }

  explainFullStack(): Fault | undefined {
    return largeLocalsFault(this.stopped?.stack ?? '', this.program.stackBytes)
  }

  describe(value: unknown): string {
    return literal(value)
  }

  explain(): Explanation {
    throw new Error('A compiled guest stops where it throws')
  }

  importFault(): Fault {
    throw new Error('A compiled guest imports nothing while it runs')
  }
}
