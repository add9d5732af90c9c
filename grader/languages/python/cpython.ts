/** The binary interface of the pinned Pyodide build: CPython's C functions, and how it lays out an object. */
import { denyAllBut, FIXED_TIME_MS, type HostFunctions } from '../../sandbox/imports'
import { Machine, type MemoryLayout } from '../../sandbox/machine'
import { type FunctionType, I32 } from '../../sandbox/wasm/binary'
import { PAGE } from '../../sandbox/wasm/metered'
import { calendar } from './calendar'

/** The address of an object. Zero, as a result, means that an exception was raised. */
export type PyObject = number

// prettier-ignore
export const C_FUNCTIONS = [
  'malloc', 'free', 'Py_IncRef', 'Py_DecRef', 'PyErr_Clear', 'PyErr_GetRaisedException', 'PyObject_Vectorcall',
  'PyObject_GetAttr', 'PyObject_GetAttrString', 'PyObject_SetAttr', 'PyObject_IsInstance', 'PyType_IsSubtype',
  'PyLong_FromLong', 'PyLong_FromNativeBytes', 'PyLong_AsNativeBytes', 'PyFloat_FromDouble', 'PyFloat_AsDouble',
  'PyUnicode_DecodeUTF16', 'PyUnicode_AsEncodedString', 'PyUnicode_GetLength', 'PyUnicode_InternFromString',
  'PyBytes_FromStringAndSize',
  'PyBytes_AsString', 'PyBytes_Size', 'PyList_New', 'PyList_SetItem', 'PySequence_Tuple', 'PyTuple_Size',
  'PyTuple_GetItem', 'PyDict_New', 'PyDict_SetItem', 'PyDict_GetItem', 'PyCFunction_NewEx',
  'PyList_Size', 'PyList_GetItem', 'PyCallable_Check', '_PyType_Lookup', '_PyObject_GenericGetAttrWithDict',
  'Py_GetRecursionLimit', 'Py_SetRecursionLimit',
] as const

export type CPython = Record<(typeof C_FUNCTIONS)[number], (...args: number[]) => number> & {
  PyLong_FromLongLong(value: bigint): PyObject
  PyLong_FromUnsignedLongLong(value: bigint): PyObject
}

/** Offsets of fields, in words. */
export const FIELD = {
  references: 0,
  type: 1,
  typeName: 3,
  typeFlags: 21,
  typeDescriptorGet: 34,
  integerTag: 2,
  integerDigits: 3,
  randomState: 2,
} as const
export const TYPE_FLAG = {
  int: 1 << 24,
  list: 1 << 25,
  tuple: 1 << 26,
  str: 1 << 28,
  dict: 1 << 29,
  heap: 1 << 9,
} as const
/** An integer's tag holds its count of digits above three bits, of which the lowest two give the sign. */
export const INTEGER = { digitBits: 30, countShift: 3, signMask: 3, negative: 2 } as const
/** The Mersenne Twister's position and its 624 words. */
export const RANDOM_STATE_WORDS = 625
export const LITTLE_ENDIAN = 1

/** `METH_FASTCALL | METH_KEYWORDS`: self, the arguments, the count of positional ones, and the names of the rest. */
export const HOST_CALL: FunctionType = { params: [I32, I32, I32, I32], results: [I32] }
export const HOST_CALL_FLAGS = 0x82

export interface Symbols {
  none: PyObject
  true: PyObject
  false: PyObject
  floatType: PyObject
  /** The module made from guest/bridge.py. */
  bridge: PyObject
  /** The generator behind the functions of `random`. */
  random: PyObject
  /** The state of the one thread. */
  thread: number
  /** C strings, and a cell that says "little-endian". */
  utf16: number
  surrogatePass: number
  byteOrder: number
}

const ROOT_FOLDER = Buffer.from('/\0')
const NO_SUCH_FILE = -44
const NOT_A_TERMINAL = -59
const BAD_DESCRIPTOR = 8

/** Stands in for the operating system's entropy. It restarts with each call, as `random` does. */
export class Entropy {
  private state = 0

  restart(): void {
    this.state = 0
  }

  fill(bytes: Uint8Array): void {
    for (let i = 0; i < bytes.length; i++) {
      this.state = (this.state + 0x9e3779b9) | 0
      const mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad)
      bytes[i] = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 24
    }
  }
}

/** All of the outside world that a Python guest has: a stopped clock, no files, and memory up to its maximum. */
export function createMachine<Extra = unknown>(
  compiled: WebAssembly.Module,
  layout: MemoryLayout,
  entropy: Entropy,
  extra: HostFunctions = {},
): Machine<CPython & Extra> {
  const imports = denyAllBut(compiled, {
    clock_time_get(_clock: number, _precision: bigint, out: number) {
      machine.bytes.writeBigUInt64LE(BigInt(FIXED_TIME_MS) * 1_000_000n, out)
      return 0
    },
    emscripten_date_now: () => FIXED_TIME_MS,
    emscripten_get_now: () => 0,
    random_get(start: number, length: number) {
      machine.charge(length)
      entropy.fill(machine.bytes.subarray(start, start + length))
      return 0
    },
    emscripten_resize_heap(size: number) {
      machine.grow(Math.ceil((size >>> 0) / PAGE) - machine.pages)
      return 1
    },
    __syscall_openat: () => NO_SUCH_FILE,
    __syscall_stat64: () => NO_SUCH_FILE,
    __syscall_lstat64: () => NO_SUCH_FILE,
    __syscall_newfstatat: () => NO_SUCH_FILE,
    __syscall_faccessat: () => NO_SUCH_FILE,
    __syscall_readlinkat: () => NO_SUCH_FILE,
    __syscall_getcwd(out: number) {
      machine.bytes.set(ROOT_FOLDER, out)
      return ROOT_FOLDER.length
    },
    __syscall_ioctl: () => NOT_A_TERMINAL,
    fd_fdstat_get: () => BAD_DESCRIPTOR,
    clock_res_get(_clock: number, out: number) {
      machine.bytes.writeBigUInt64LE(1n, out)
      return 0
    },
    fd_write: () => BAD_DESCRIPTOR,
    ...calendar(() => machine),
    ...extra,
  })
  const machine = new Machine<CPython & Extra>(compiled, imports, layout)
  return machine
}
