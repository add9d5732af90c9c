import type { Fault } from '../../fault'
import type { SourceFile } from '../../pack'
import { type AuthorCode, NO_AUTHOR_CODE, type Place } from '../../sandbox/guest'
import { readCString, withCopy } from '../../sandbox/heap'
import type { Image } from '../../sandbox/image'
import { runningPlace } from '../../sandbox/inspector'
import {
  type Engine,
  type Explanation,
  type Host,
  type Interpreter,
  Raised,
  SERVICE_HANDLE,
  type StorageReader,
} from '../../sandbox/interpreter'
import type { Machine } from '../../sandbox/machine'
import { guestFault } from '../../sandbox/messages'
import { syntaxFault } from '../../sandbox/source'
import { RefusedImport } from '../../sandbox/streams'
import type { Api } from '../../shape'
import { factoryCode } from './author-code'
import type { NodeRuntime } from './guest/node'
import type { Prelude } from './guest/prelude'
import { connectWatcher } from './inspect/connect'
import { QuickJsInspector } from './inspect/inspector'
import { convert, CONVERT_HANDLE, fuelForConversion, looksForProcess, nodeCode, usesNode } from './node'
import { NODE_MODULES } from './node-modules'
import {
  createMachine,
  EVAL,
  HOST_CALL,
  HOST_CALL_KIND,
  ORDINARY_PROPERTY,
  PROMISE,
  PROVIDED_FOLDER,
  type QuickJs,
  SERIALIZE,
  SUBMISSION_FILE,
  type Symbols,
  TAG,
  type Value,
} from './quickjs'
import { QuickJsStorage } from './storage'
import { stripTypes } from './strip-types'
import { explainError, readStack } from './traceback'
import { NULL, payloadOf, QuickJsValues, tagOf, UNDEFINED } from './values'

const RANDOM_SEED = [0x7f4a7c15, 0x1e3779b9]

const STATIC_IMPORT = /^[ \t]*import\b/m
const DYNAMIC_IMPORT = /\bawait import\(|\bimport\([^()]*\)\s*\.then\b/
/** Another file of the student's, or where their editor may have found the ambient types. */
const LOCAL_MODULE = /^\.|^pigeonhole\b/

class QuickJsInterpreter extends QuickJsValues implements Interpreter<Value> {
  readonly storage: StorageReader<Value>
  private inspector!: QuickJsInspector
  private source = ''
  private author = NO_AUTHOR_CODE
  /** The driver as a `Factory`, and what it has exported. Only the host holds either. */
  private driver: Value | undefined
  private driverExports = UNDEFINED
  private compiled = UNDEFINED
  private isModule = false
  private namespace = UNDEFINED
  /** The functions that drive the stand-ins for Node, if the submission has those. */
  private node: Record<keyof NodeRuntime, Value> | undefined
  /** The reasons of a program's rejected promises that nothing has handled, by promise. */
  private readonly rejections = new Map<Value, Value>()

  constructor(
    machine: Machine<QuickJs>,
    symbols: Symbols,
    private readonly host: Host<Value>,
  ) {
    super(machine, symbols, host.tally)
    this.storage = new QuickJsStorage(machine, symbols, this)
  }

  /** QuickJS pads the arguments with `undefined` up to the function's declared length. */
  hostCall(address: number, handle: number): Value {
    if (handle === SERVICE_HANDLE) return this.host.serve(this.valueAt(address), this.valueAt(address + 8))
    if (handle === CONVERT_HANDLE) return this.convert(address)
    const method = this.host.method(handle)
    const args: Value[] = []
    for (let i = 0; i < method.parameters.length; i++) args.push(this.valueAt(address + 8 * i))
    return method.invoke(args)
  }

  private convert(args: number): Value {
    const { c, context, machine, symbols } = this
    const outerSize = this.host.tally.size
    const [operation, text, name] = [0, 8, 16].map((offset) => this.scalar(this.valueAt(args + offset)))
    this.host.tally.size = outerSize
    let data: Buffer | string
    if (typeof text === 'string') data = text
    else {
      const start = c.JS_GetUint8Array(context, symbols.out, this.valueAt(args + 8))
      if (!start) throw guestFault('runtime-error', 'guest.crash')
      data = machine.bytes.subarray(start, start + machine.words[symbols.out >> 2])
    }
    machine.charge(fuelForConversion(operation, data.length))
    const result = convert(operation, data, String(name))
    if (typeof result === 'string') return this.fromScalar(result)
    return withCopy(machine, result, (bytes) => c.JS_NewUint8ArrayCopy(context, bytes, result.length))
  }

  trackRejection(promise: number, reason: number, handled: number): void {
    if (handled) this.rejections.delete(this.valueAt(promise))
    else this.rejections.set(this.valueAt(promise), this.valueAt(reason))
  }

  private text(name: keyof Prelude, ...args: Value[]): string {
    return String(this.scalar(this.prelude(name, ...args)))
  }

  private strings(name: keyof Prelude, ...args: Value[]): string[] {
    return this.mapItems(this.prelude(name, ...args), (item) => String(this.scalar(item))) ?? []
  }

  start(source: string, style: Api['style'], author: AuthorCode): void {
    this.source = source
    this.author = author
    this.inspector = new QuickJsInspector(this.machine, this.symbols, source, author, this.host.capabilityOf)
    if (this.host.watcher) connectWatcher(this.machine, this.inspector, this.host.watcher)
    const { isRequiring } = this.compile(source.replace(/^#!/, '//').replaceAll('import.meta', '__importMeta'), style)
    if (style === 'program') return this.installNode(true)
    if (isRequiring || usesNode(source) || author.driver) {
      this.installNode(false)
      if (looksForProcess(source)) this.prelude('hideProcess')
    }
    this.runTopLevel(false)
    this.runDriver()
  }

  private installAuthorCode({ provide, demoteSubmission }: Record<keyof NodeRuntime, Value>): void {
    const { provided, driver } = this.author
    for (const file of provided) this.invoke(provide, [this.fromScalar(file.name), this.compileFactory(file, false)])
    if (!driver) return
    this.driver = this.compileFactory(driver, true)
    this.invoke(demoteSubmission, [])
  }

  private compileFactory(file: SourceFile, isDriver: boolean): Value {
    const path = isDriver ? 'driver' : PROVIDED_FOLDER + file.name
    const compiled = this.evaluate(factoryCode(file, isDriver), EVAL.script, path)
    if (tagOf(compiled) === TAG.exception) throw new Error(`${file.name}: ${this.explain().summary}`)
    return this.checked(this.c.JS_EvalFunction(this.context, isDriver ? this.withoutSource(compiled) : compiled))
  }

  /** A function keeps its text for `toString`. Writing the code out without it, and reading it back, drops that. */
  private withoutSource(compiled: Value): Value {
    const { c, context, symbols } = this
    const bytes = c.JS_WriteObject(context, symbols.out, compiled, SERIALIZE.bytecode | SERIALIZE.stripSource)
    if (!bytes) throw new Raised()
    const stripped = c.JS_ReadObject(context, bytes, this.machine.words[symbols.out >> 2], SERIALIZE.bytecode)
    c.js_free(context, bytes)
    this.release(compiled)
    return this.checked(stripped)
  }

  /** Its `module` and `exports` have no prototype, where a submission could have planted a setter. */
  private runDriver(): void {
    const { c, context } = this
    if (this.driver === undefined) return
    const [module, exports] = [0, 1].map(() => this.checked(c.JS_NewObjectProto(context, NULL)))
    c.JS_DefinePropertyValue(context, module, this.atom('exports'), exports, ORDINARY_PROPERTY)
    const require = this.invoke(this.node!.requireForDriver, [this.namespace])
    this.invoke(this.driver, [c.JS_GetProperty(context, module, this.atom('exports')), require, module])
    this.driverExports = this.checked(c.JS_GetProperty(context, module, this.atom('exports')))
  }

  private installNode(isProgram: boolean): void {
    const { c, context, machine } = this
    machine.unbilled(() => {
      const setUp = this.checked(
        c.JS_EvalFunction(context, this.checked(this.evaluate(nodeCode(), EVAL.script, 'node'))),
      )
      const converter = withCopy(machine, 'convert', (name) =>
        c.JS_NewCFunction2(context, machine.hostEntry, name, 3, HOST_CALL_KIND, CONVERT_HANDLE),
      )
      const runtime = this.prelude('installNode', setUp, converter, this.fromScalar(isProgram))
      const member = (name: keyof NodeRuntime) => c.JS_GetProperty(context, runtime, this.atom(name))
      this.node = {
        afterTopLevel: member('afterTopLevel'),
        turn: member('turn'),
        beforeExit: member('beforeExit'),
        exit: member('exit'),
        provide: member('provide'),
        demoteSubmission: member('demoteSubmission'),
        requireForDriver: member('requireForDriver'),
      }
      this.installAuthorCode(this.node)
    })
  }

  /** QuickJS can load no module, so the imports that are used become calls of `require`. */
  private compile(source: string, style: Api['style']): { isRequiring: boolean } {
    const mustRequire = DYNAMIC_IMPORT.test(source) || (style === 'program' && STATIC_IMPORT.test(source))
    for (const imports of mustRequire ? [] : (['keep', 'drop-unused'] as const)) {
      try {
        this.compileCode(stripTypes(source, imports))
        return { isRequiring: false }
      } catch (error) {
        if (!(error instanceof RefusedImport)) throw error
      }
    }
    this.compileCode(stripTypes(source, 'require'))
    return { isRequiring: true }
  }

  /** Code without `export` is taken for CommonJS, which is not strict, unless it compiles only as a module. */
  private compileCode(code: string): void {
    const module = code.replace(/\bimport *\{\s*\} *from *(['"]).*?\1/g, (found) => found.replace(/./g, ' '))
    if (!/^[ \t]*export\b/m.test(module)) {
      this.compiled = this.evaluate(`(function () {${module}\n}).call(exports)`, EVAL.script)
      if (tagOf(this.compiled) !== TAG.exception) return
      this.release(this.c.JS_GetException(this.context))
    }
    this.compiled = this.evaluate(module, EVAL.module)
    this.isModule = true
    this.inspector.module = payloadOf(this.compiled)
    if (tagOf(this.compiled) !== TAG.exception) return
    const { summary, line } = this.explain()
    throw syntaxFault(this.source, summary.replace(/^SyntaxError: /, ''), line)
  }

  private evaluate(code: string, kind: number, fileName = SUBMISSION_FILE): Value {
    const bytes = Buffer.from(code)
    const compile = (): Value =>
      withCopy(this.machine, fileName, (file) =>
        withCopy(this.machine, bytes, (text) =>
          this.c.JS_Eval(this.context, text, bytes.length, file, kind | EVAL.compileOnly),
        ),
      )
    if (this.host.watcher && this.inspector.shows(fileName)) this.inspector.outlines.learn(compile)
    return compile()
  }

  /** The top level of a file of functions gets only as many turns of the event loop as it awaits. */
  private runTopLevel(isProgram: boolean): void {
    const { c, context, node } = this
    this.restartRandom()
    const promise = this.checked(c.JS_EvalFunction(context, this.compiled))
    const isIn = (state: number) => this.isModule && c.JS_PromiseState(context, promise) === state
    if (node && !isIn(PROMISE.rejected)) this.invoke(node.afterTopLevel, [])
    this.runJobs()
    while ((isProgram ? !isIn(PROMISE.rejected) : isIn(PROMISE.pending)) && this.turn()) this.runJobs()
    if (!this.isModule) return
    if (isIn(PROMISE.rejected)) {
      this.checked(c.JS_Throw(context, c.JS_PromiseResult(context, promise)))
    }
    if (isIn(PROMISE.pending)) throw guestFault('runtime-error', 'guest.waiting-promise')
    this.namespace = this.checked(c.JS_GetModuleNamespace(context, payloadOf(this.compiled)))
  }

  private turn(): boolean {
    return this.node !== undefined && this.scalar(this.invoke(this.node.turn, [])) === true
  }

  private runJobs(): void {
    for (let status = 1; status > 0;) {
      status = this.c.JS_ExecutePendingJob(this.symbols.runtime, this.symbols.out)
      if (status < 0) throw new Raised()
    }
  }

  private runToEnd(): void {
    do this.runJobs()
    while (this.turn())
  }

  runProgram(): void {
    this.rejections.clear()
    this.c.qjs_set_promise_rejection_handler(1)
    this.runTopLevel(this.driver === undefined)
    if (this.driver !== undefined) {
      this.runDriver()
      this.runToEnd()
    }
    this.invoke(this.node!.beforeExit, [])
    this.runToEnd()
    for (const reason of this.rejections.values()) this.checked(this.c.JS_Throw(this.context, reason))
    this.invoke(this.node!.exit, [])
  }

  findFunction(name: string): Value | undefined {
    const found = this.prelude('findFunction', this.namespace, this.fromScalar(name))
    return tagOf(found) === TAG.object ? found : undefined
  }

  findClass(name: string): Value | undefined {
    const found = this.findFunction(name)
    return found !== undefined && this.c.JS_IsConstructor(this.context, found) ? found : undefined
  }

  findDriverFunction(name: string): Value | undefined {
    const found = this.checked(this.c.JS_GetProperty(this.context, this.driverExports, this.atom(name)))
    return this.c.JS_IsFunction(this.context, found) ? found : undefined
  }

  definedNames(): string[] {
    return this.strings('exportedNames', this.namespace)
  }

  hides(name: string): boolean {
    return new RegExp(`^([ \\t]*(async +)?function\\*?|class|const|let|var) +${name}\\b`, 'm').test(this.source)
  }

  restartRandom(): void {
    this.machine.words.set(RANDOM_SEED, this.symbols.randomState >> 2)
  }

  whereRunning(): Place | undefined {
    return runningPlace(this.inspector)
  }

  explain(): Explanation {
    const [summary, stack] = this.strings('explain', this.c.JS_GetException(this.context))
    return explainError(summary, stack, this.source, this.author.provided)
  }

  whereStopped(): Pick<Explanation, 'line' | 'traceback'> {
    return readStack(
      this.text('stackOf', this.checked(this.c.JS_NewError(this.context))),
      this.source,
      this.author.provided,
    )
  }

  describe(value: Value): string {
    return this.text('describe', value)
  }

  importFault(name: string, line?: number): Fault {
    const quoted = (text: string) => ["'", '"', '`'].some((quote) => text.includes(quote + name + quote))
    line ||=
      this.source.split('\n').findIndex((text) => quoted(text) && !/^[ \t]*(\/\/|\*|import type\b)/.test(text)) + 1
    const detail = line ? { location: { line } } : {}
    const offered = this.author.provided.map((file) => `./${file.name.replace(/\.\w+$/, '')}`).join(', ')
    if (offered && LOCAL_MODULE.test(name)) {
      return guestFault('compile-error', 'guest.import-provided', { name, offered }, detail)
    }
    if (LOCAL_MODULE.test(name)) return guestFault('compile-error', 'guest.import', { name }, detail)
    return guestFault('compile-error', 'guest.import-offered', { name, offered: NODE_MODULES.join(', ') }, detail)
  }
}

export function instantiate(compiled: WebAssembly.Module, { layout, symbols }: Image<Symbols>): Engine<Value> {
  const refuse = (name: number) => {
    throw new RefusedImport(readCString(machine, name))
  }
  const machine = createMachine(compiled, layout, {
    host_module_normalize: (_importer: number, name: number) => refuse(name),
    host_module_load: refuse,
    host_promise_rejection: (promise: number, reason: number, handled: number) =>
      current.trackRejection(promise, reason, handled),
  })
  let current: QuickJsInterpreter
  machine.onHostCall(HOST_CALL, (_context: number, _this: Value, _count: number, args: number, handle: number) =>
    current.hostCall(args, handle),
  )
  return { machine, interpreter: (host) => (current = new QuickJsInterpreter(machine, symbols, host)) }
}
