import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { allocate, copyIn } from '../../sandbox/heap'
import type { BuiltGuest } from '../../sandbox/image'
import { SERVICE_HANDLE } from '../../sandbox/interpreter'
import { Machine, type Range } from '../../sandbox/machine'
import { Tally } from '../../sandbox/tally'
import { meter } from '../../sandbox/wasm/meter'
import { EditableModule } from '../../sandbox/wasm/module'
import { mendMapHash } from './mend-hash'
import { meterSucrase } from './meter-sucrase'
import { NODE_FILE } from './node'
import { createMachine, EVAL, HOST_CALL_KIND, type QuickJs, type Symbols, TAG } from './quickjs'
import { SUCRASE_FILE } from './strip-types'
import { payloadOf, QuickJsValues, tagOf } from './values'

const MAX_PAGES = 1024
/** The linker's own stack of 1 MiB is too small for honest recursion, so the guest moves to one on its heap. */
const STACK_SIZE = 3 << 20
const CONTEXT_SIZE = 1024

// prettier-ignore
const KEPT: (keyof QuickJs)[] = [
  '_initialize', 'qjs_init', 'qjs_get_context_ptr', 'qjs_get_runtime_ptr', 'qjs_set_module_loader',
  'qjs_new_big_int_bytes', 'malloc', 'free', 'JS_SetMaxStackSize', 'JS_RunGC', 'JS_Eval', 'JS_EvalFunction',
  'JS_GetModuleNamespace', 'JS_ExecutePendingJob', 'JS_PromiseState', 'JS_PromiseResult', 'JS_Call', 'JS_GetException',
  'JS_Throw', 'JS_NewError', 'JS_FreeValue', 'JS_NewBigInt64', 'JS_NewBigUint64', 'JS_NewNumber', 'JS_NewStringUTF16',
  'JS_ToCStringLenUTF16', 'JS_FreeCStringUTF16', 'JS_NewArrayFrom', 'JS_NewObject', 'JS_NewAtom', 'JS_NewCFunction2',
  'JS_DefinePropertyValue', 'JS_GetProperty', 'JS_GetPropertyUint32', 'JS_GetLength', 'JS_GetClassID', 'JS_IsArray',
  'JS_GetTypedArrayType', 'qjs_set_promise_rejection_handler', 'JS_GetUint8Array', 'JS_NewUint8ArrayCopy',
  'JS_CallConstructor', 'JS_IsConstructor', 'JS_IsFunction', 'JS_IsProxy', 'JS_GetOwnProperty', 'JS_GetPrototype',
  'JS_NewObjectProto', 'JS_WriteObject', 'JS_ReadObject', 'js_free',
]

/** An expression whose value is the `setUp` of a file in `guest`. */
function bundle(file: string): string {
  const entry = fileURLToPath(new URL(`guest/${file}`, import.meta.url))
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    write: false,
    globalName: 'prelude',
    minifyWhitespace: true,
    target: 'es2023',
  })
  return `(() => {${outputFiles[0].text}; return prelude.setUp })()`
}

function boot(machine: Machine<QuickJs>): Symbols {
  const c = machine.exports
  const context = c.qjs_get_context_ptr()
  const runtime = c.qjs_get_runtime_ptr()
  const symbols = { context, runtime, prelude: 0, randomState: 0, out: allocate(machine, 8) }
  // The meter guards the stack, and in a way that a submission cannot catch.
  c.JS_SetMaxStackSize(runtime, 0)
  c.qjs_set_module_loader(1)

  const evaluate = (code: string) => {
    const value = c.JS_Eval(
      context,
      copyIn(machine, code),
      Buffer.byteLength(code),
      copyIn(machine, 'prelude'),
      EVAL.script,
    )
    if (tagOf(value) === TAG.exception) throw new Error('The TypeScript prelude does not compile')
    return value
  }
  const values = new QuickJsValues(machine, symbols, new Tally())
  const serve = c.JS_NewCFunction2(
    context,
    machine.hostEntry,
    copyIn(machine, 'serve'),
    2,
    HOST_CALL_KIND,
    SERVICE_HANDLE,
  )
  symbols.prelude = payloadOf(values.invoke(evaluate(bundle('prelude.ts')), [serve]))

  // No function sets the random state, so find it: it is the part of the context that drawing a number changes.
  const random = evaluate('Math.random')
  const before = Buffer.from(machine.bytes.subarray(context, context + CONTEXT_SIZE))
  values.invoke(random, [])
  const changed = before.findIndex((byte, i) => byte !== machine.bytes[context + i])
  if (changed < 0) throw new Error('Found no random state in the QuickJS context')
  symbols.randomState = (context + changed) & ~7
  c.JS_RunGC(runtime)
  return symbols
}

export function build(): BuiltGuest<Symbols> {
  const target = new EditableModule(readFileSync(createRequire(import.meta.url).resolve('quickjs-wasi/quickjs.wasm')))
  mendMapHash(target)
  meter(target, { maxPages: Machine.realMaximum(MAX_PAGES), keep: KEPT })
  const machine = createMachine(new WebAssembly.Module(target.encode()), {
    maxPages: MAX_PAGES,
    stack: [0, 0],
    scratch: [],
  })
  const linkedStack: Range = [0, machine.exports.__stack_pointer.value]
  machine.refuel(Infinity)
  machine.exports._initialize()
  const floor = (allocate(machine, STACK_SIZE + 16) + 15) & ~15
  const stack: Range = [floor, floor + STACK_SIZE]
  machine.exports.qjs_init()
  const symbols = boot(machine)
  machine.layout = { maxPages: MAX_PAGES, stack, scratch: [linkedStack, stack] }
  target.dropData()
  return {
    wasm: target.encode(),
    layout: machine.layout,
    snapshot: machine.snapshot(),
    symbols,
    hostFiles: { [SUCRASE_FILE]: meterSucrase(), [NODE_FILE]: bundle('node/index.ts') },
  }
}
