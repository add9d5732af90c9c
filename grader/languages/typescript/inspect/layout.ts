/** Offsets in bytes within the structures of the pinned QuickJS build. */

export const RUNTIME = { atoms: 568, exception: 648, frame: 660 } as const
export const FRAME = { caller: 0, function: 8, args: 16, locals: 20, cells: 24, instruction: 28 } as const
export const MODULE_RECORD = { function: 80 } as const
export const BYTECODE = {
  instructions: 12,
  length: 16,
  name: 20,
  variables: 24,
  closureVariables: 28,
  argCount: 32,
  localCount: 34,
  closureCount: 42,
  constantCount: 44,
  constants: 52,
  file: 56,
  line: 60,
  column: 64,
  lineTableLength: 72,
  lineTable: 76,
} as const
export const VARIABLE = { length: 20, scope: 4, next: 8, flags: 12, cellIndex: 14, isCaptured: 4 } as const
export const CLOSURE_VARIABLE = { length: 8, name: 4 } as const
export const CELL = { valueAddress: 12 } as const

/** Every object begins with its links in the collector's list. */
export const LINK = { previous: 0, next: 4 } as const
export const OBJECT = { class: 10, shape: 12, properties: 16 } as const
export const FUNCTION = { bytecode: 24, cells: 28 } as const
export const C_FUNCTION = { entry: 28, handle: 34 } as const
export const ARRAY = { items: 28, count: 32 } as const
export const SHAPE = { hashMask: 16, count: 24, deleted: 28, prototype: 36, hashTable: 40 } as const
/** A property's flags are the top six bits of its first word in the shape. Two of them say how it is stored. */
export const PROPERTY = { flagsShift: 26, storage: 3 << 4, accessor: 1 << 4, cell: 2 << 4 } as const
export const MAP = { state: 24, records: 4, count: 12 } as const
export const MAP_RECORD = { isRemoved: 4, link: 12, key: 32, value: 40 } as const
export const TEXT = { flags: 4, data: 24, sliceStart: 28, slice: 1, indirect: 2 } as const
export const ROPE = { left: 8, right: 16 } as const

export const PARSER = { lastLine: 4, token: 24, tokenLine: 28, lastTokenEnd: 68 } as const
export const FUNCTION_IN_PARSER = { latestVariable: 128 } as const

export const TAG_OF = { uninitialized: 4, bytecode: -2, module: -3 } as const
export const CLASS = {
  object: 1,
  array: 2,
  error: 3,
  arguments: 8,
  cFunction: 12,
  map: 36,
  set: 37,
  proxy: 51,
} as const
/** Plain functions, generators, and the asynchronous kind of each. */
export const BYTECODE_CLASSES = [13, 17, 55, 59]
export const FUNCTION_CLASSES = [12, 14, 15, 16, ...BYTECODE_CLASSES]
export const FIRST_TYPED_ARRAY_CLASS = 22

export const OPCODE = {
  drop: 14,
  tailCall: 35,
  tailCallMethod: 37,
  return: 40,
  returnUndefined: 41,
  returnAsync: 47,
  setUninitialized: 96,
  closeLocal: 103,
  ifFalse: 104,
  ifTrue: 105,
  goto: 106,
  catch: 107,
  enterFinally: 108,
  leaveFinally: 109,
  forInNext: 128,
  forOfNext: 129,
  closeIterator: 131,
  initialYield: 134,
  yield: 135,
  yieldAll: 136,
  yieldAllAsync: 137,
  await: 138,
  nop: 184,
  ifFalse8: 240,
  ifTrue8: 241,
  goto8: 242,
  goto16: 243,
} as const
/** These two exist only while a function is compiled. */
export const COMPILER_OPCODE = { enterScope: 185, sourceLocation: 203 } as const
