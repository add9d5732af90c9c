/** The binary interface of the pinned QuickJS build: its C functions, and how it lays out a value. */
import { denyAllBut, FIXED_TIME_MS, type HostFunctions } from '../../sandbox/imports'
import { Machine, type MemoryLayout } from '../../sandbox/machine'
import { type FunctionType, I32, I64 } from '../../sandbox/wasm/binary'

/** A tag in the high half and a payload in the low one; any other tag is part of a double. */
export type Value = bigint

export interface QuickJs {
  _initialize(): void
  qjs_init(): number
  qjs_get_context_ptr(): number
  qjs_get_runtime_ptr(): number
  qjs_set_module_loader(enabled: number): void
  qjs_set_promise_rejection_handler(enabled: number): void
  /** Returns the address of the value, in a cell to free. */
  qjs_new_big_int_bytes(bytes: number, length: number): number
  malloc(size: number): number
  free(address: number): void
  JS_SetMaxStackSize(runtime: number, size: number): void
  JS_RunGC(runtime: number): void
  JS_Eval(context: number, source: number, length: number, fileName: number, flags: number): Value
  JS_EvalFunction(context: number, compiled: Value): Value
  JS_GetModuleNamespace(context: number, module: number): Value
  JS_ExecutePendingJob(runtime: number, contextOut: number): number
  JS_PromiseState(context: number, promise: Value): number
  JS_PromiseResult(context: number, promise: Value): Value
  JS_Call(context: number, callee: Value, self: Value, count: number, args: number): Value
  JS_CallConstructor(context: number, type: Value, count: number, args: number): Value
  JS_IsConstructor(context: number, value: Value): number
  JS_IsFunction(context: number, value: Value): number
  JS_IsProxy(value: Value): number
  JS_GetOwnProperty(context: number, descriptorOut: number, object: Value, atom: number): number
  JS_GetPrototype(context: number, object: Value): Value
  JS_NewObjectProto(context: number, prototype: Value): Value
  /** Returns the address of the bytes, for `js_free`. */
  JS_WriteObject(context: number, lengthOut: number, value: Value, flags: number): number
  JS_ReadObject(context: number, bytes: number, length: number, flags: number): Value
  js_free(context: number, address: number): void
  JS_GetException(context: number): Value
  JS_Throw(context: number, error: Value): Value
  JS_NewError(context: number): Value
  JS_FreeValue(context: number, value: Value): void
  JS_NewBigInt64(context: number, value: bigint): Value
  JS_NewBigUint64(context: number, value: bigint): Value
  JS_NewNumber(context: number, value: number): Value
  JS_NewStringUTF16(context: number, text: number, length: number): Value
  JS_ToCStringLenUTF16(context: number, lengthOut: number, value: Value): number
  JS_FreeCStringUTF16(context: number, text: number): void
  JS_NewArrayFrom(context: number, count: number, values: number): Value
  JS_NewObject(context: number): Value
  JS_NewAtom(context: number, name: number): number
  JS_NewCFunction2(context: number, entry: number, name: number, length: number, kind: number, magic: number): Value
  JS_DefinePropertyValue(context: number, object: Value, atom: number, value: Value, flags: number): number
  JS_GetProperty(context: number, object: Value, atom: number): Value
  JS_GetPropertyUint32(context: number, object: Value, index: number): Value
  JS_GetLength(context: number, object: Value, lengthOut: number): number
  JS_GetClassID(value: Value): number
  JS_IsArray(value: Value): number
  JS_GetUint8Array(context: number, lengthOut: number, value: Value): number
  JS_NewUint8ArrayCopy(context: number, bytes: number, length: number): Value
  JS_GetTypedArrayType(value: Value): number
}

export const TAG = {
  bigint: -9,
  symbol: -8,
  string: -7,
  rope: -6,
  object: -1,
  int: 0,
  boolean: 1,
  null: 2,
  undefined: 3,
  exception: 6,
  shortBigint: 7,
} as const
/** Added to a tag, gives the high half of the double. */
export const DOUBLE_BIAS = 0x7ff8000a
/** Of generators, promises and asynchronous generators. */
export const DEFERRED_CLASSES = [49, 52, 60]
export const EVAL = { script: 0, module: 1, compileOnly: 1 << 5 } as const
export const PROMISE = { pending: 0, rejected: 2 } as const
export const SERIALIZE = { bytecode: 1, stripSource: 1 << 4 } as const
/** A property descriptor: its size, the offsets of its values after the flags, and the flag of an accessor. */
export const DESCRIPTOR = { size: 32, value: 8, getter: 16, setter: 24, isAccessor: 1 << 4 } as const
/** An array's index with this bit set is its atom. */
export const INDEX_ATOM = 1 << 31
/** Configurable, writable and enumerable. */
export const ORDINARY_PROPERTY = 7

/** `JSCFunctionMagic`: context, this, the count and address of the arguments, and a number of our choice. */
export const HOST_CALL: FunctionType = { params: [I32, I64, I32, I32, I32], results: [I64] }
export const HOST_CALL_KIND = 1

export const SUBMISSION_FILE = 'submission'
/** Before the name of a provided file, in a stack. */
export const PROVIDED_FOLDER = 'provided/'

export interface Symbols {
  context: number
  runtime: number
  /** The object that the prelude made, as the payload of an object value. */
  prelude: number
  /** The state of `Math.random`. */
  randomState: number
  /** Eight bytes for C functions to write their second result to. */
  out: number
}

export function createMachine(
  compiled: WebAssembly.Module,
  layout: MemoryLayout,
  extra: HostFunctions = {},
): Machine<QuickJs> {
  const imports = denyAllBut(compiled, {
    clock_time_get(_clock: number, _precision: bigint, out: number) {
      machine.bytes.writeBigUInt64LE(BigInt(FIXED_TIME_MS) * 1_000_000n, out)
      return 0
    },
    host_get_timezone_offset: () => 0,
    random_get(start: number, length: number) {
      machine.bytes.fill(0x5a, start, start + length)
      return 0
    },
    ...extra,
  })
  const machine = new Machine<QuickJs>(compiled, imports, layout)
  return machine
}
