import type { Cursor } from './binary'

export const OP = {
  unreachable: 0x00,
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  try: 0x06,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  brTable: 0x0e,
  return: 0x0f,
  call: 0x10,
  callIndirect: 0x11,
  delegate: 0x18,
  drop: 0x1a,
  select: 0x1b,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  globalGet: 0x23,
  globalSet: 0x24,
  i32Load: 0x28,
  i32LoadByte: 0x2d,
  i32Store: 0x36,
  memorySize: 0x3f,
  memoryGrow: 0x40,
  i32Const: 0x41,
  i64Const: 0x42,
  i32Equal: 0x46,
  i32LessSigned: 0x48,
  i64LessSigned: 0x53,
  i32Add: 0x6a,
  i32Sub: 0x6b,
  i32Multiply: 0x6c,
  i32And: 0x71,
  i32Or: 0x72,
  i32Xor: 0x73,
  i32ShiftRightSigned: 0x75,
  i32ShiftRight: 0x76,
  i64Sub: 0x7d,
  i64ShiftRight: 0x88,
  i32FromI64: 0xa7,
  i64FromI32: 0xad,
  i64FromF64: 0xb0,
  f64FromI64: 0xb9,
  memoryCopy: 0xfc0a,
  memoryFill: 0xfc0b,
} as const

/** The block type of a block without results. */
export const EMPTY = 0x40

/** 1 for an instruction that opens a block, and -1 for one that closes it. */
export function nestingChange(opcode: number): number {
  if (opcode === OP.block || opcode === OP.loop || opcode === OP.if || opcode === OP.try) return 1
  return opcode === OP.end || opcode === OP.delegate ? -1 : 0
}

/** How many variable-length integers follow each opcode. Tail calls are absent: they would slip past the depth count. */
const immediates = new Map<number, number>()
function declare(count: number, opcodes: number[]): void {
  for (const opcode of opcodes) immediates.set(opcode, count)
}
const range = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, i) => first + i)

declare(0, [0x00, 0x01, 0x05, 0x0b, 0x0f, 0x19, 0x1a, 0x1b, 0xd1, ...range(0x45, 0xc4), ...range(0xfc00, 0xfc07)])
declare(1, [0x02, 0x03, 0x04, 0x06, 0x07, 0x08, 0x09, 0x0c, 0x0d, 0x10, 0x18, 0xd0, 0xd2, 0xfc0b])
declare(1, [...range(0x20, 0x26), ...range(0x3f, 0x42), ...range(0xfc0f, 0xfc11)])
declare(2, [0x11, 0x1c, 0xfc0a, ...range(0x28, 0x3e)])

const F32_CONST = 0x43
const F64_CONST = 0x44
const PREFIX = 0xfc

/** Steps over one instruction and returns its opcode. Refuses what it does not know, so nothing goes unmetered. */
export function nextInstruction(code: Cursor): number {
  const first = code.byte()
  const opcode = first === PREFIX ? (first << 8) | code.unsigned() : first
  if (opcode === F32_CONST) code.at += 4
  else if (opcode === F64_CONST) code.at += 8
  else {
    const count = opcode === OP.brTable ? code.unsigned() + 1 : immediates.get(opcode)
    if (count === undefined) throw new Error(`The meter does not know the opcode 0x${opcode.toString(16)}`)
    for (let i = 0; i < count; i++) code.unsigned()
  }
  return opcode
}
