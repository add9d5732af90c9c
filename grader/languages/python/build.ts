import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { copyIn, readCString } from '../../sandbox/heap'
import type { BuiltGuest } from '../../sandbox/image'
import { SERVICE_HANDLE } from '../../sandbox/interpreter'
import { Machine, type Range } from '../../sandbox/machine'
import { Tally } from '../../sandbox/tally'
import { SERVICE } from '../../sandbox/service'
import { meter } from '../../sandbox/wasm/meter'
import { PAGE } from '../../sandbox/wasm/metered'
import { EditableModule } from '../../sandbox/wasm/module'
import { bootSystem, LIBRARY_PATH } from './boot-system'
import { C_FUNCTIONS, type CPython, createMachine, Entropy, type PyObject, type Symbols } from './cpython'
import { LIBRARY_FILE, LIBRARY_HANDLE } from './library'
import { prepareDeallocation } from './mend-deallocation'
import { prepareStringHash } from './mend-hash'
import { FORETOLD_MODULES, LIBRARY_MODULES, LOADED_MODULES, OFFERED_MODULES, SUPPORTING_MODULES } from './modules'
import { addTrampoline } from './trampoline'
import { PythonValues } from './values'

/** 96 MB. A process must stay under 400 MB even while V8 takes 110 MB, once, to optimize CPython's main loop. */
const MAX_PAGES = 1536
/** Of the 10 MiB that the linker reserved. Less is quicker to wipe, and the native stack gives out first anyway. */
const STACK_SIZE = 4 << 20
/** Room to start in, so that small calls do not pay for growth. */
const SPARE_PAGES = 2
const FILE_INPUT = 257

// prettier-ignore
const BOOT_FUNCTIONS = [
  '__wasm_call_ctors', 'emscripten_stack_init', 'sbrk', 'PyInitConfig_Create', 'PyInitConfig_SetInt',
  'PyInitConfig_SetStr', 'PyInitConfig_SetStrList', 'PyInitConfig_GetError', 'Py_InitializeFromInitConfig',
  'Py_CompileString', 'PyImport_ExecCodeModule', 'PyImport_ImportModule', 'PyObject_Repr', 'PyThreadState_Get',
] as const
const ADDRESSES = ['__stack_low', '_Py_NoneStruct', '_Py_TrueStruct', '_Py_FalseStruct', 'PyFloat_Type'] as const
type Booting = Machine<
  CPython &
    Record<(typeof BOOT_FUNCTIONS)[number], (...args: (number | bigint)[]) => number> &
    Record<(typeof ADDRESSES)[number], WebAssembly.Global>
>

const pyodideFile = (name: string): Buffer => readFileSync(createRequire(import.meta.url).resolve(`pyodide/${name}`))

function initialize(machine: Booting): void {
  const c = machine.exports
  const text = (content: string) => copyIn(machine, content)
  const word = (value: number) => copyIn(machine, new Uint8Array(Int32Array.of(value).buffer))
  const config = c.PyInitConfig_Create()
  const settings = {
    utf8_mode: 1,
    site_import: 0,
    use_hash_seed: 1,
    hash_seed: 0,
    int_max_str_digits: 0,
    write_bytecode: 0,
    pathconfig_warnings: 0,
  }
  for (const [name, value] of Object.entries(settings)) c.PyInitConfig_SetInt(config, text(name), BigInt(value))
  c.PyInitConfig_SetStr(config, text('home'), text('/'))
  c.PyInitConfig_SetStr(config, text('executable'), text('/python'))
  c.PyInitConfig_SetStrList(config, text('module_search_paths'), 1, word(text(LIBRARY_PATH)))
  c.Py_InitializeFromInitConfig(config)
  const error = word(0)
  if (c.PyInitConfig_GetError(config, error)) {
    throw new Error(`Python did not start: ${readCString(machine, machine.words[error >> 2])}`)
  }
}

/** The Python files of a folder in `guest`, by module name. */
function sourcesIn(name: string): Record<string, string> {
  const folder = new URL(`guest/${name}/`, import.meta.url)
  const files = readdirSync(folder).filter((file) => file.endsWith('.py'))
  return Object.fromEntries(files.map((file) => [file.slice(0, -3), readFileSync(new URL(file, folder), 'utf8')]))
}

const constants = (values: Record<string, unknown>): string =>
  Object.entries(values)
    .map(([name, value]) => `${name} = ${JSON.stringify(value)}`)
    .join('\n')

/** `collectLibrary` spoils the machine, so it is for after the snapshot. */
function installPrelude(machine: Booting): { symbols: Symbols; collectLibrary(): string } {
  const c = machine.exports
  const text = (content: string) => copyIn(machine, content)
  const symbols: Symbols = {
    none: c._Py_NoneStruct.value,
    true: c._Py_TrueStruct.value,
    false: c._Py_FalseStruct.value,
    floatType: c.PyFloat_Type.value,
    bridge: 0,
    random: 0,
    thread: c.PyThreadState_Get(),
    utf16: text('utf-16'),
    surrogatePass: text('surrogatepass'),
    byteOrder: copyIn(machine, new Uint8Array(Int32Array.of(-1).buffer)),
  }
  const values = new PythonValues(machine, symbols, new Tally())
  const checked = (result: PyObject) => {
    if (result) return result
    throw new Error(
      `The Python prelude failed: ${String(values.scalar(c.PyObject_Repr(c.PyErr_GetRaisedException())))}`,
    )
  }
  const define = (name: string, source = readFileSync(new URL(`guest/${name}.py`, import.meta.url), 'utf8')) => {
    const code = checked(c.Py_CompileString(text(source), text(`<${name}>`), FILE_INPUT))
    return checked(c.PyImport_ExecCodeModule(text(`_pigeonhole_${name}`), code))
  }

  for (const name of [...LOADED_MODULES, ...SUPPORTING_MODULES]) checked(c.PyImport_ImportModule(text(name)))
  const host = define('host', constants({ SERVICE, OFFERED: OFFERED_MODULES }))
  c.PyObject_SetAttr(host, values.fromScalar('serve'), values.functionMaker({ name: 'serve' })(SERVICE_HANDLE))
  const readLibrary = values.functionMaker({ name: 'read_library' })(LIBRARY_HANDLE)
  c.PyObject_SetAttr(host, values.fromScalar('read_library'), readLibrary)
  for (const name of ['wide', 'streams', 'descriptors', 'imports', 'library', 'errors', 'memo']) define(name)
  symbols.bridge = define('bridge')
  symbols.random = checked(c.PyObject_GetAttrString(c.PyImport_ImportModule(text('random')), text('_inst')))
  define('seal')

  function collectLibrary(): string {
    const REPLACEMENTS = sourcesIn('replacements')
    const WANTED = [...LIBRARY_MODULES, ...Object.values(FORETOLD_MODULES).flat(), ...Object.keys(REPLACEMENTS)]
    define('plan', constants({ ARCHIVE: LIBRARY_PATH, AMENDMENTS: sourcesIn('amendments'), REPLACEMENTS, WANTED }))
    return String(values.scalar(checked(c.PyObject_GetAttrString(define('collect'), text('result')))))
  }
  return { symbols, collectLibrary }
}

export function build(): BuiltGuest<Symbols> {
  const target = new EditableModule(pyodideFile('pyodide.asm.wasm'))
  const keep = [...C_FUNCTIONS, 'PyLong_FromLongLong', 'PyLong_FromUnsignedLongLong', ...BOOT_FUNCTIONS, ...ADDRESSES]
  const mendDeallocation = prepareDeallocation(target)
  const mendStringHash = prepareStringHash(target)
  meter(target, { maxPages: Machine.realMaximum(MAX_PAGES), keep, redirect: addTrampoline(target) })
  mendDeallocation()
  mendStringHash()

  const system = bootSystem(() => machine, pyodideFile('python_stdlib.zip'))
  const compiled = new WebAssembly.Module(target.encode())
  const machine: Booting = createMachine(
    compiled,
    { maxPages: MAX_PAGES, stack: [0, 0], scratch: [] },
    new Entropy(),
    system,
  )
  const c = machine.exports
  const linkedStack: Range = [c.__stack_low.value, c.__stack_pointer.value]
  machine.refuel(Infinity)
  c.emscripten_stack_init()
  c.__wasm_call_ctors()
  initialize(machine)
  const { symbols, collectLibrary } = installPrelude(machine)

  // The module starts with more memory than it has used. Leaving the rest out makes every reset shorter.
  machine.pages = Math.min(machine.pages, Math.ceil(c.sbrk(0) / PAGE) + SPARE_PAGES)
  machine.layout = { maxPages: MAX_PAGES, stack: [linkedStack[1] - STACK_SIZE, linkedStack[1]], scratch: [linkedStack] }
  target.dropData()
  const snapshot = machine.snapshot()
  const hostFiles = { [LIBRARY_FILE]: collectLibrary() }
  return { wasm: target.encode(), layout: machine.layout, snapshot, symbols, hostFiles }
}
