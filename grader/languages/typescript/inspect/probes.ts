import { Cursor, I64, join, KIND, unsigned } from '../../../sandbox/wasm/binary'
import { nextInstruction, OP } from '../../../sandbox/wasm/instructions'
import type { EditableModule } from '../../../sandbox/wasm/module'
import { constant, local, Probes } from '../../../sandbox/wasm/probes'
import { COMPILER_OPCODE } from './layout'

/** `result` gets the two halves of a value, `scope` the parser, and `emit` the function being compiled and an opcode. */
export const PROBE = { result: 1, scope: 2, emit: 3 } as const

export interface CompilerExports {
  /** QuickJS's `emit_source_loc_at`. */
  markPlace(compiledFunction: number, line: number, column: number): void
}

/** The locals of `JS_CallInternal` in the pinned build. */
const LOCAL = { instruction: 8, operands: 9, opcode: 12 }
const MIN_LOOP_LENGTH = 30_000
const MAX_EMITTER_LENGTH = 150

/** `opcode = *pc`, as an index into the table of labels. */
const DISPATCH = [...local(LOCAL.instruction), OP.i32LoadByte, 0, 0, OP.localTee, LOCAL.opcode, ...constant(2)]
/** `fd->last_opcode_pos = fd->byte_code.size`, with which `emit_op` begins. */
const EMIT = [...local(0), ...local(0), OP.i32Load, 2, ...unsigned(244), OP.i32Store, 2, ...unsigned(264)]

export function addProbes(target: EditableModule): void {
  const probes = new Probes(target)
  const indexOf = (position: number): number => position + target.importedFunctions.length
  const loop = probes.find("QuickJS's main loop", DISPATCH, (length) => length > MIN_LOOP_LENGTH)
  const args = [...constant(0), ...local(LOCAL.instruction), ...local(LOCAL.operands)]
  probes.insertBefore(loop, DISPATCH, probes.countInstruction(args))

  const halves = [...local(0), OP.i32FromI64, ...local(0), OP.i64Const, 32, OP.i64ShiftRight, OP.i32FromI64]
  const tell = probes.tellIfAwake(PROBE.result, [...halves, ...constant(0)])
  const passResult = target.addFunction({ params: [I64], results: [I64] }, [...tell, ...local(0)])
  target.bodies[loop] = afterEachCall(target.bodies[loop], indexOf(loop), passResult)

  const isShort = (length: number): boolean => length < MAX_EMITTER_LENGTH
  const emit = probes.find('emit_op', EMIT, isShort)
  const mark = probes.find('emit_source_loc_at', [...constant(COMPILER_OPCODE.sourceLocation), OP.call], isShort)
  const enterScope = [...constant(COMPILER_OPCODE.enterScope), OP.call, ...unsigned(indexOf(emit))]
  const parser = [...local(0), ...constant(0), ...constant(0)]
  probes.prepend(probes.find('push_scope', enterScope), probes.tell(PROBE.scope, parser))
  probes.prepend(emit, probes.tell(PROBE.emit, [...local(0), ...local(1), ...constant(0)]))
  target.exports.set('markPlace', { kind: KIND.function, index: indexOf(mark) })
}

/** The body, with a call of `follower` after each call of `callee`. */
function afterEachCall(body: Uint8Array, callee: number, follower: number): Uint8Array {
  const code = new Cursor(body)
  code.list(() => [code.unsigned(), code.byte()])
  const parts = []
  let copied = 0
  while (!code.done) {
    const start = code.at
    if (nextInstruction(code) !== OP.call || new Cursor(body.subarray(start + 1)).unsigned() !== callee) continue
    parts.push(body.subarray(copied, code.at), [OP.call, ...unsigned(follower)])
    copied = code.at
  }
  return join([...parts, body.subarray(copied)])
}
