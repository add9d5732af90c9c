/**
 * Freeing a long linked list recurses once for each node. CPython breaks that recursion off when its C stack runs low,
 * and frees the rest later. But it looks at the stack in the guest's memory, which these calls hardly use, so the
 * meter's depth would run out first, at about 4,000 nodes. This makes `_Py_Dealloc` look at the meter's depth too.
 */
import { type Bytes, Cursor, I32, join, signed, unsigned } from '../../sandbox/wasm/binary'
import { nextInstruction, OP } from '../../sandbox/wasm/instructions'
import type { EditableModule } from '../../sandbox/wasm/module'

/** CPython counts the room on its stack in units of 2^13 bytes. */
const MARGIN_SHIFT = 13
/** With fewer deallocations inside one another, it is other code that has used up the depth, and nothing changes. */
const LONG_CHAIN = 64

const i32 = (value: number): number[] => [OP.i32Const, ...signed(value)]

/** Call this before the meter, and what it returns after, so that the added code costs neither fuel nor depth. */
export function prepareDeallocation(target: EditableModule): () => void {
  const position = target.exported('_Py_Dealloc').index - target.importedFunctions.length
  const destructorType = target.typeIndex({ params: [I32], results: [] })
  const nesting = target.addGlobal(I32, OP.i32Const)
  // A trap leaves the count behind, so a reset has to restore it.
  target.mutableGlobals.push(nesting)
  const getNesting = [OP.globalGet, ...unsigned(nesting)]
  const count = (change: number) => [...getNesting, ...i32(change), OP.i32Add, OP.globalSet, ...unsigned(nesting)]

  return () => {
    const marginOfDepth = [
      OP.call,
      ...unsigned(target.exported('getDepth').index),
      ...i32(MARGIN_SHIFT),
      OP.i32ShiftRightSigned,
    ]
    const smallerMargin = target.addFunction({ params: [I32], results: [I32] }, [
      ...[OP.localGet, 0, ...marginOfDepth],
      ...[OP.localGet, 0, ...marginOfDepth, OP.i32LessSigned],
      ...[...getNesting, ...i32(LONG_CHAIN), OP.i32LessSigned, OP.i32Or, OP.select],
    ])

    const body = target.bodies[position]
    const code = new Cursor(body)
    code.list(() => [code.unsigned(), code.byte()])
    const parts: Bytes[] = [body.subarray(0, code.at)]
    let margins = 0
    while (!code.done) {
      const start = code.at
      const opcode = nextInstruction(code)
      const instruction = body.subarray(start, code.at)
      if (opcode === OP.callIndirect && new Cursor(instruction.subarray(1)).unsigned() === destructorType) {
        parts.push(count(1), instruction, count(-1))
      } else if (opcode === OP.i32ShiftRightSigned && body[start - 1] === MARGIN_SHIFT) {
        parts.push(instruction, [OP.call, ...unsigned(smallerMargin)])
        margins++
      } else parts.push(instruction)
    }
    if (margins !== 1) throw new Error('_Py_Dealloc does not measure its stack as expected')
    target.bodies[position] = join(parts)
  }
}
