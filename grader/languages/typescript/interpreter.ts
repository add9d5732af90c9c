import type { Fault } from '../../fault'
import { readCString, withCopy } from '../../sandbox/heap'
import type { Image } from '../../sandbox/image'
import {
  type Engine,
  type Explanation,
  type Host,
  type Interpreter,
  Raised,
  SERVICE_HANDLE,
} from '../../sandbox/interpreter'
import type { Machine } from '../../sandbox/machine'
import { guestFault } from '../../sandbox/messages'
import { syntaxFault } from '../../sandbox/source'
import { RefusedImport } from '../../sandbox/streams'
import type { Api } from '../../shape'
import type { Prelude } from './guest/prelude'
import {
  createMachine,
  EVAL,
  HOST_CALL,
  PROMISE,
  type QuickJs,
  SUBMISSION_FILE,
  type Symbols,
  TAG,
  type Value,
} from './quickjs'
import { stripTypes } from './strip-types'
import { explainError, readStack } from './traceback'
import { pack, payloadOf, QuickJsValues, tagOf, UNDEFINED } from './values'

const RANDOM_SEED = [0x7f4a7c15, 0x1e3779b9]

/** Where a student's own editor may have found the ambient types. */
const LOCAL_MODULE = /^\.|^pigeonhole\b/

class QuickJsInterpreter extends QuickJsValues implements Interpreter<Value> {
  private source = ''
  private compiled = UNDEFINED
  private isModule = false
  private namespace = UNDEFINED
  /** The reasons of a program's rejected promises that nothing has handled, by promise. */
  private readonly rejections = new Map<Value, Value>()

  constructor(
    machine: Machine<QuickJs>,
    symbols: Symbols,
    private readonly host: Host<Value>,
  ) {
    super(machine, symbols, host.tally)
  }

  /** QuickJS pads the arguments with `undefined` up to the function's declared length. */
  hostCall(address: number, handle: number): Value {
    if (handle === SERVICE_HANDLE) return this.host.serve(this.valueAt(address), this.valueAt(address + 8))
    const method = this.host.method(handle)
    const args: Value[] = []
    for (let i = 0; i < method.parameters.length; i++) args.push(this.valueAt(address + 8 * i))
    return method.invoke(args)
  }

  trackRejection(promise: number, reason: number, handled: number): void {
    if (handled) this.rejections.delete(this.valueAt(promise))
    else this.rejections.set(this.valueAt(promise), this.valueAt(reason))
  }

  private prelude(name: keyof Prelude, ...args: Value[]): Value {
    const helper = this.c.JS_GetProperty(this.context, pack(TAG.object, this.symbols.prelude), this.atom(name))
    return this.invoke(helper, args)
  }

  private text(name: keyof Prelude, ...args: Value[]): string {
    return String(this.scalar(this.prelude(name, ...args)))
  }

  private strings(name: keyof Prelude, ...args: Value[]): string[] {
    return this.mapItems(this.prelude(name, ...args), (item) => String(this.scalar(item))) ?? []
  }

  start(source: string, style: Api['style']): void {
    this.source = source
    if (style === 'program') this.prelude('becomeProgram')
    this.compile(source.replace(/^#!/, '//'), style)
    if (style === 'functions') this.runTopLevel()
  }

  private compile(source: string, style: Api['style']): void {
    if (style === 'program' && /^[ \t]*import\b/m.test(source)) return this.compileCode(stripTypes(source, 'require'))
    try {
      this.compileCode(stripTypes(source, 'keep'))
    } catch (error) {
      // Names that serve only as types need no module. Dropping all unused imports would hide real ones, though.
      if (!(error instanceof RefusedImport && LOCAL_MODULE.test(error.name))) throw error
      this.compileCode(stripTypes(source, 'drop-unused'))
    }
  }

  /** Code without `export` is taken for CommonJS, which is not strict, unless it compiles only as a module. */
  private compileCode(code: string): void {
    const module = code.replace(/\bimport *\{\s*\} *from *(['"]).*?\1/g, (found) => found.replace(/./g, ' '))
    if (!/^[ \t]*export\b/m.test(module)) {
      this.compiled = this.evaluate(`(function () {${module}\n}).call(exports)`, EVAL.script)
      if (tagOf(this.compiled) !== TAG.exception) return
      this.release(this.c.JS_GetException(this.context))
    }
    this.isModule = true
    this.compiled = this.evaluate(module, EVAL.module)
    if (tagOf(this.compiled) !== TAG.exception) return
    const { summary, line } = this.explain()
    throw syntaxFault(this.source, summary.replace(/^SyntaxError: /, ''), line)
  }

  private evaluate(code: string, kind: number): Value {
    const bytes = Buffer.from(code)
    return withCopy(this.machine, SUBMISSION_FILE, (file) =>
      withCopy(this.machine, bytes, (text) =>
        this.c.JS_Eval(this.context, text, bytes.length, file, kind | EVAL.compileOnly),
      ),
    )
  }

  private runTopLevel(): void {
    const { c, context } = this
    this.restartRandom()
    const promise = this.checked(c.JS_EvalFunction(context, this.compiled))
    this.runJobs()
    if (!this.isModule) return
    if (c.JS_PromiseState(context, promise) === PROMISE.rejected) {
      this.checked(c.JS_Throw(context, c.JS_PromiseResult(context, promise)))
    }
    if (c.JS_PromiseState(context, promise) === PROMISE.pending) throw guestFault('over-budget', 'guest.top-level')
    this.namespace = this.checked(c.JS_GetModuleNamespace(context, payloadOf(this.compiled)))
  }

  private runJobs(): void {
    for (let status = 1; status > 0;) {
      status = this.c.JS_ExecutePendingJob(this.symbols.runtime, this.symbols.out)
      if (status < 0) throw new Raised()
    }
  }

  runProgram(): void {
    this.rejections.clear()
    this.c.qjs_set_promise_rejection_handler(1)
    this.runTopLevel()
    while (this.scalar(this.prelude('deliverInput'))) this.runJobs()
    for (const reason of this.rejections.values()) this.checked(this.c.JS_Throw(this.context, reason))
    this.prelude('finishProgram')
  }

  findFunction(name: string): Value | undefined {
    const found = this.prelude('findFunction', this.namespace, this.fromScalar(name))
    return tagOf(found) === TAG.object ? found : undefined
  }

  definedNames(): string[] {
    return this.strings('exportedNames', this.namespace)
  }

  hides(name: string): boolean {
    return new RegExp(`^([ \\t]*(async +)?function\\*?|const|let|var) +${name}\\b`, 'm').test(this.source)
  }

  restartRandom(): void {
    this.machine.words.set(RANDOM_SEED, this.symbols.randomState >> 2)
  }

  explain(): Explanation {
    const [summary, stack] = this.strings('explain', this.c.JS_GetException(this.context))
    return explainError(summary, stack, this.source)
  }

  whereStopped(): Pick<Explanation, 'line' | 'traceback'> {
    return readStack(this.text('stackOf', this.checked(this.c.JS_NewError(this.context))), this.source)
  }

  describe(value: Value): string {
    return this.text('describe', value)
  }

  importFault(name: string, line?: number): Fault {
    const quoted = (text: string) => ["'", '"', '`'].some((quote) => text.includes(quote + name + quote))
    line ||=
      this.source.split('\n').findIndex((text) => quoted(text) && !/^[ \t]*(\/\/|\*|import type\b)/.test(text)) + 1
    return guestFault('compile-error', 'guest.import', { name }, line ? { location: { line } } : {})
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
