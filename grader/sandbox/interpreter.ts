import type { Api, CapabilityShape, Shape, Signature } from '../shape'
import type { Fault } from '../fault'
import type { AuthorCode, Place } from './guest'
import type { Machine } from './machine'
import type { Tally } from './tally'
import type { Watcher } from './watcher'

export type Scalar = number | bigint | boolean | string | null | undefined

/** Stands for any value that is not a scalar. */
export const COMPOSITE = Symbol('composite')
/** Stands for a field that an object lacks. */
export const ABSENT = Symbol('absent')

/** Stands for a field whose value only the submission's code could give, as behind a getter. */
export const COMPUTED = Symbol('computed')

/** Thrown on the host when the guest has raised an exception, which waits there for `explain`. */
export class Raised {}

/** Looks at values `V` that live in the guest. Nothing here takes over a reference. */
export interface ValueReader<V> {
  /** An integer beyond 2^53 comes as a bigint. `inexact` also admits the language's other kinds of number. */
  scalar(value: V, inexact?: boolean): Scalar | typeof COMPOSITE
  /** Undefined unless the value is a sequence. */
  mapItems<T>(value: V, read: (item: V, index: number) => T): T[] | undefined
  /** Undefined unless the value is such a collection. `read` gets a sequence of its items, or of a map's pairs. */
  readCollection<T>(kind: 'set' | 'map', value: V, read: (items: V) => T): T | undefined
  isNull(value: V): boolean
  isRecord(value: V): boolean
  fieldReader<T>(name: string, read: (field: V) => T): (record: V) => T | typeof ABSENT
  /** If the value is of the language's own fraction type, reads it as a pair. */
  readFraction?<T>(value: V, read: (pair: V) => T): T | undefined
  /** A promise, coroutine or generator: work that has not been done. */
  isDeferred(value: V): boolean
  readonly booleansAreIntegers: boolean
  /** What a function without a `return` gives. */
  readonly nothing: null | undefined
}

/** Looks at what objects store, and runs none of the submission's code. Each value is borrowed from its owner. */
export interface StorageReader<V> {
  /** The other methods are called only inside `work`. */
  whileStill<T>(work: () => T): T
  scalar(value: V): Scalar | typeof COMPOSITE
  /** The same for two values only if they are one object. Undefined for what cannot have fields. */
  identity(value: V): number | undefined
  fieldReader(name: string): (object: V) => V | typeof ABSENT | typeof COMPUTED
  /** Undefined unless the value is a plain list. */
  length(value: V): number | undefined | typeof COMPUTED
  item(list: V, index: number): V | typeof ABSENT | typeof COMPUTED
}

/** Makes values in the guest. Each method returns a new reference and takes over those that it is given. */
export interface ValueWriter<V> {
  fromScalar(value: Scalar): V
  /** For an integer that is a `number` on the host; `fromScalar` would make it a float where the two differ. */
  fromInteger(value: number): V
  fromItems(length: number, item: (index: number) => V): V
  /** Takes a sequence of a set's items, or of a map's pairs. */
  fromCollection(kind: 'set' | 'map', items: V): V
  recordMaker(names: string[]): (fields: V[]) => V
  /** Takes the values of the properties, then of the methods. */
  capabilityMaker(shape: CapabilityShape): (members: V[]) => V
  /** A function whose calls reach `Host.method(handle)`. */
  functionMaker(signature: Signature): (handle: number) => V
}

/** An exception of the guest. Lines count from 1. `line` is the submission's own, and no line of a driver appears. */
export interface Explanation {
  kind: 'error' | 'syntax' | 'import' | 'memory' | 'recursion' | 'narrow' | 'file' | 'waiting' | 'unavailable'
  /** Such as `TypeError: x is not a function`; for an import, a file or something unavailable, its name. */
  summary: string
  line?: number
  column?: number
  traceback?: string
  /** Where it was raised, if that is in a provided file. */
  provided?: { file: string; line: number }
}

/** What a language adds to the sandbox. One is made for each submission, on a machine fresh from the image. */
export interface Interpreter<V> extends ValueReader<V>, ValueWriter<V> {
  readonly storage: StorageReader<V>
  /**
   * Compiles the source and, unless it is a program, runs its top level and then the driver's. Author's code that does
   * not compile is an `Error`.
   */
  start(source: string, style: Api['style'], author: AuthorCode): void
  runProgram(): void
  /** A reference that lasts as long as the submission. */
  findFunction(name: string): V | undefined
  findClass(name: string): V | undefined
  /** Never finds what the submission defines. */
  findDriverFunction(name: string): V | undefined
  construct(type: V, args: V[]): V
  /** The function that it makes gives undefined if the instance has no such method. */
  methodCaller(name: string): (instance: V, args: V[]) => V | undefined
  definedNames(): string[]
  /** Whether the source defines this function but keeps it to itself. */
  hides?(name: string): boolean
  /** Why a function or a class that the source has cannot be used, if the language knows more than that it is absent. */
  whyMissing?(name: string): Fault | undefined
  /** The fault for a trap, if the language can tell more than that there was one. */
  explainTrap?(): Fault
  /** The fault for a full stack, if it was not a recursion that filled it. */
  explainFullStack?(): Fault | undefined
  /** Writes out what a stopped program had left in its buffer of standard output. */
  flushOutput?(): void
  restartRandom(): void
  invoke(callee: V, args: V[]): V
  release(value: V): void
  /** Asked while the guest waits for the host. It must leave the guest and its fuel as they are. */
  whereRunning(): Place | undefined
  /** These three are asked through `Machine.inspectStopped`, of a guest that will be reset afterwards. */
  explain(): Explanation
  whereStopped(): Pick<Explanation, 'line' | 'traceback'>
  describe(value: V): string
  importFault(name: string, line?: number): Fault
}

/** A capability's method or a callback, bound for the running call. */
export interface HostMethod<V> {
  /** Such as `mem.read`. */
  label: string
  /** The type of the capability that has it. */
  capability?: string
  /** The parameters' names, as the language spells them. */
  parameters: string[]
  invoke(args: V[]): V
}

/** What an interpreter may ask of the sandbox while guest code runs. */
export interface Host<V> {
  readonly tally: Tally
  /** Only for a machine with probes. */
  readonly watcher?: Watcher
  method(handle: number): HostMethod<V>
  /** Undefined for a callback, and for a handle that has ended. */
  capabilityOf(handle: number): string | undefined
  /** `service` is one of `SERVICE`. */
  serve(service: V, argument: V): V
}

/** The handle of the one function through which a language's prelude reaches `Host.serve`. */
export const SERVICE_HANDLE = -1

/** Names in messages. */
export interface Naming {
  identifier(name: string): string
  literal(value: unknown): string
  typeName(shape: Shape): string
  /** How a field is reached, such as `.slack`. */
  accessor(name: string): string
}

/** A live instance of a language's image. */
export interface Engine<V> {
  machine: Machine
  interpreter(host: Host<V>): Interpreter<V>
}
