/** Offsets in bytes within the structures of the pinned CPython 3.14, as it is compiled for 32 bits. */

export const OBJECT = { type: 4, size: 8, managedDict: -12, collectorNext: -8, collectorPrevious: -4 } as const
export const TYPE = {
  name: 12,
  basicSize: 16,
  flags: 84,
  members: 120,
  base: 128,
  dict: 132,
  dictOffset: 144,
  sharedKeys: 440,
} as const
export const FLAG = {
  inlineValues: 1 << 2,
  managedDict: 1 << 4,
  immutable: 1 << 8,
  exception: 1 << 30,
  type: 1 << 31,
} as const
/** A `PyMemberDef`. `slotKind` is the kind of those that `__slots__` makes. */
export const MEMBER = { length: 20, kind: 4, offset: 8, slotKind: 16 } as const

export const TEXT = { length: 8, state: 16, asciiData: 20, data: 28, isCompact: 1 << 5, isAscii: 1 << 6 } as const
export const BYTES = { data: 16 } as const
export const BYTE_ARRAY = { start: 20 } as const
export const FLOAT = { value: 8 } as const
export const LIST = { items: 12 } as const
export const TUPLE = { items: 16 } as const
export const RANGE = { start: 8, stop: 12, step: 16 } as const
export const ARRAY = { items: 12, format: 20 } as const
export const SET = { used: 12, mask: 16, table: 20, entryLength: 8 } as const
export const DEQUE = { firstBlock: 12, firstIndex: 20, items: 4, nextBlock: 260, blockLength: 64 } as const
export const DICT = { used: 8, keys: 24, values: 28 } as const
export const DICT_KEYS = { indexBytesLog: 5, kind: 6, count: 16, indexes: 20 } as const
export const DICT_VALUES = { capacity: 0, count: 1, areValid: 3, items: 4 } as const
export const ORDERED_DICT = { first: 32, nextNode: 8 } as const
export const CELL = { value: 8 } as const
export const MODULE_OBJECT = { dict: 8 } as const
export const FUNCTION = { name: 16 } as const
export const BUILT_IN_FUNCTION = { definition: 8, self: 12, entryInDefinition: 4 } as const
export const EXCEPTION = { args: 12 } as const
export const TEXT_WRITER = { buffer: 20, pending: 76 } as const
export const BUFFERED_WRITER = { bytes: 48, from: 80, to: 88 } as const

export const THREAD = { frame: 52, exception: 72 } as const
export const FRAME = { code: 0, caller: 4, globals: 12, instruction: 28, owner: 38, locals: 40 } as const
/** A frame with this owner, or a higher one, only marks where C has entered the interpreter. */
export const OWNED_BY_INTERPRETER = 3
export const CODE = {
  firstLine: 44,
  localNames: 72,
  localKinds: 76,
  file: 80,
  name: 84,
  qualifiedName: 88,
  lineTable: 92,
  firstTraceable: 120,
  instructions: 128,
} as const
export const LOCAL_KIND = { cell: 0x40, free: 0x80 } as const
export const OPCODE = { returnValue: 35, yieldValue: 120 } as const
