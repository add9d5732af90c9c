import type { Fault } from '../../fault'
import type { SourceFile } from '../../pack'
import type { AuthorCode, Place } from '../../sandbox/guest'
import { withCopy } from '../../sandbox/heap'
import type { Image } from '../../sandbox/image'
import { runningPlace } from '../../sandbox/inspector'
import {
  type Engine,
  type Explanation,
  type Host,
  type HostMethod,
  type Interpreter,
  Raised,
  SERVICE_HANDLE,
  type StorageReader,
} from '../../sandbox/interpreter'
import type { Machine } from '../../sandbox/machine'
import { guestFault } from '../../sandbox/messages'
import { INSTRUCTION_PROBE } from '../../sandbox/wasm/probes'
import { onProbe, watched } from '../../sandbox/watcher'
import type { Api } from '../../shape'
import {
  type CPython,
  createMachine,
  Entropy,
  FIELD,
  HOST_CALL,
  type PyObject,
  RANDOM_STATE_WORDS,
  type Symbols,
} from './cpython'
import { PythonInspector } from './inspect/inspector'
import { LIBRARY_HANDLE, planImports, readLibrary } from './library'
import { OFFERED_MODULES } from './modules'
import { identifier } from './spelling'
import { PythonStorage } from './storage'
import { PythonValues } from './values'

/** More than any signature has, so a longer call is refused without reading it all. */
const MAX_ARGUMENTS = 64
const KINDS: Explanation['kind'][] = ['error', 'syntax', 'import', 'memory', 'recursion', 'narrow', 'file', 'waiting']
const LIBRARY_FUEL = 1000

class PythonInterpreter extends PythonValues implements Interpreter<PyObject> {
  readonly storage: StorageReader<PyObject>
  private inspector!: PythonInspector
  private providedModules: string[] = []
  /** The function that runs the driver, and then the driver's globals. Only the host holds either. */
  private driver: PyObject | undefined
  private driverGlobals: PyObject = 0
  /** As the top level left it, so that a `random.seed` there holds for every call. */
  private randomState = new Int32Array()
  private readonly gaussNext = this.intern('gauss_next')

  constructor(
    machine: Machine<CPython>,
    symbols: Symbols,
    private readonly host: Host<PyObject>,
    private readonly entropy: Entropy,
  ) {
    super(machine, symbols, host.tally)
    this.storage = new PythonStorage(machine, this)
  }

  hostCall(self: PyObject, address: number, count: number, keywords: PyObject): PyObject {
    const handle = this.c.PyFloat_AsDouble(self)
    const args: PyObject[] = []
    const total = keywords ? count + this.c.PyTuple_Size(keywords) : count
    for (let i = 0; i < total && i < MAX_ARGUMENTS; i++) args.push(this.machine.words[(address >> 2) + i])
    if (handle === SERVICE_HANDLE) return this.host.serve(args[0] ?? this.symbols.none, args[1] ?? this.symbols.none)
    if (handle === LIBRARY_HANDLE) return this.libraryEntry(args[0] ?? this.symbols.none)
    const method = this.host.method(handle)
    const fits = !keywords && count === method.parameters.length
    return method.invoke(fits ? args : this.arrange(method, args, count, keywords))
  }

  private libraryEntry(name: PyObject): PyObject {
    const entry = readLibrary(String(this.scalar(name)))
    this.machine.charge(LIBRARY_FUEL + (entry?.length ?? 0) / 16)
    if (!entry) return this.fromScalar(null)
    return withCopy(this.machine, entry, (address) => this.c.PyBytes_FromStringAndSize(address, entry.length))
  }

  /** Puts keyword arguments in their places. */
  private arrange(
    { label, parameters }: HostMethod<PyObject>,
    args: PyObject[],
    count: number,
    keywords: PyObject,
  ): PyObject[] {
    const names = (keywords && this.mapItems(keywords, (name) => this.scalar(name))) || []
    const places = parameters.map((name, i) =>
      i < count ? i : names.includes(name) ? count + names.indexOf(name) : -1,
    )
    if (args.length === parameters.length && !places.includes(-1)) return places.map((place) => args[place])
    throw guestFault('wrong-answer', 'guest.argument-list', { signature: `${label}(${parameters.join(', ')})` })
  }

  start(source: string, style: Api['style'], author: AuthorCode): void {
    this.inspector = new PythonInspector(this.machine, this.symbols, source, author.provided)
    this.connectWatcher()
    this.entropy.restart()
    const isProgram = style === 'program'
    this.providedModules = author.provided.map(({ name }) => name.replace(/\.py$/, ''))
    const { hasUnknown } = planImports(source, this.providedModules)
    const sources = [source, author.driver?.content ?? '', ...author.provided.map(({ content }) => content)]
    const { preload } = planImports(sources.join('\n'))
    if (preload.length > 0) this.machine.unbilled(() => this.bridge('preload', this.fromScalar(preload.join(' '))))
    // CPython refuses a NUL anywhere and names no line. As an escape it is harmless in a comment or a string.
    const text = this.fromScalar(source.replaceAll('\0', '\\x00'))
    if (isProgram) this.bridge('connect_program')
    for (const file of author.provided) this.compileAuthorFile('provide', file)
    if (author.driver) this.driver = this.compileAuthorFile('prepare_driver', author.driver)
    this.bridge('load', text, this.fromScalar(isProgram && !author.driver), this.fromScalar(hasUnknown))
    if (!isProgram) this.runTopLevel()
    const at = (this.symbols.random >> 2) + FIELD.randomState
    this.randomState = this.machine.words.slice(at, at + RANDOM_STATE_WORDS)
  }

  private connectWatcher(): void {
    const { watcher } = this.host
    if (!watcher) return
    watcher.attach(watched(this.machine, this.inspector))
    onProbe(this.machine, INSTRUCTION_PROBE, (frame, at, operands) => watcher.instruction(frame, at, operands))
  }

  private compileAuthorFile(helper: 'provide' | 'prepare_driver', { name, content }: SourceFile): PyObject {
    let result: PyObject = 0
    try {
      this.machine.unbilled(() => {
        const text = this.fromScalar(content)
        result = this.bridge(helper, this.fromScalar(name), text)
        this.release(text)
      })
      return result
    } catch (error) {
      if (!(error instanceof Raised)) throw error
      const { summary, line } = this.explain()
      throw new Error(`${name}${line ? `:${line}` : ''}: ${summary}`, { cause: error })
    }
  }

  private runTopLevel(): void {
    const submission = this.bridge('run_top_level')
    if (this.driver) this.driverGlobals = this.invoke(this.driver, [submission, this.fromScalar('driver')])
  }

  runProgram(): void {
    this.entropy.restart()
    if (!this.driver) return void this.bridge('run_program')
    this.invoke(this.driver, [this.bridge('begin_driven_program'), this.fromScalar('__main__')])
    this.bridge('finish_program')
  }

  findClass(name: string): PyObject | undefined {
    const found = this.bridge('find_class', this.intern(name))
    return this.isNull(found) ? undefined : found
  }

  findDriverFunction(name: string): PyObject | undefined {
    const found = this.c.PyDict_GetItem(this.driverGlobals, this.intern(identifier(name)))
    if (!found || !this.c.PyCallable_Check(found)) return undefined
    this.c.Py_IncRef(found)
    return found
  }

  findFunction(name: string): PyObject | undefined {
    const found = this.bridge('find_function', this.intern(identifier(name)))
    return this.isNull(found) ? undefined : found
  }

  private scalars(list: PyObject): unknown[] {
    return this.mapItems(list, (item) => this.scalar(item)) ?? []
  }

  definedNames(): string[] {
    return this.scalars(this.bridge('defined_names')).map(String)
  }

  restartRandom(): void {
    const { random, none } = this.symbols
    this.entropy.restart()
    this.machine.words.set(this.randomState, (random >> 2) + FIELD.randomState)
    if (this.c.PyObject_SetAttr(random, this.gaussNext, none) < 0) this.c.PyErr_Clear()
  }

  whereRunning(): Place | undefined {
    return runningPlace(this.inspector)
  }

  explain(): Explanation {
    const [kind, summary, line, column, traceback, file, lineInFile] = this.scalars(
      this.bridge('explain', this.checked(this.c.PyErr_GetRaisedException())),
    )
    return {
      kind: KINDS.find((known) => known === kind) ?? 'error',
      summary: String(summary),
      line: position(line),
      column: position(column),
      traceback: String(traceback),
      ...(typeof file === 'string' && { provided: { file, line: position(lineInFile) ?? 1 } }),
    }
  }

  whereStopped(): Pick<Explanation, 'line' | 'traceback'> {
    this.c.PyErr_Clear()
    const [line, traceback] = this.scalars(this.bridge('where_stopped'))
    return { line: position(line), traceback: String(traceback) }
  }

  describe(value: PyObject): string {
    return String(this.scalar(this.bridge('describe', value)))
  }

  importFault(name: string, line?: number): Fault {
    const params = { name, offered: [...this.providedModules, ...OFFERED_MODULES].join(', ') }
    return guestFault('compile-error', 'guest.import-offered', params, line ? { location: { line } } : {})
  }
}

const position = (value: unknown): number | undefined =>
  Number.isInteger(value) && (value as number) > 0 ? (value as number) : undefined

export function instantiate(compiled: WebAssembly.Module, { layout, symbols }: Image<Symbols>): Engine<PyObject> {
  const entropy = new Entropy()
  const machine = createMachine(compiled, layout, entropy)
  let current: PythonInterpreter
  machine.onHostCall(HOST_CALL, (self: PyObject, args: number, count: number, keywords: PyObject) =>
    current.hostCall(self, args, count, keywords),
  )
  return { machine, interpreter: (host) => (current = new PythonInterpreter(machine, symbols, host, entropy)) }
}
