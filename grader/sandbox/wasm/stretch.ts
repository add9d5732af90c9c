import { Cursor } from './binary'
import { OP } from './instructions'

/** The most operations that code may do for one payment. */
const LONGEST_STRETCH = 32

/** These name a value or a place, and become no machine code of their own. */
const FREE: number[] = [OP.localGet, OP.localSet, OP.localTee, OP.i32Const, OP.i64Const, OP.block, OP.end]
const NEVER_FALL_THROUGH: number[] = [OP.br, OP.brTable, OP.return, OP.unreachable]

/**
 * Follows a function's instructions, and knows the longest way from the last payment to the current one. Code that is
 * not trusted, or that was inlined and unrolled, could otherwise do any amount of work in one turn of a loop.
 */
export class Stretch {
  private length = 0
  /** For each open block: the length at its start, and the longest of the ways that jump to its end. */
  private readonly blocks = [{ isLoop: false, atStart: 0, atEnd: 0 }]

  /** Whether a payment is due before the next instruction. It is then taken as made. */
  takePayment(): boolean {
    if (this.length < LONGEST_STRETCH) return false
    this.length = 0
    return true
  }

  /** The instruction starts at `body[start]`. */
  pass(opcode: number, body: Uint8Array, start: number): void {
    const { blocks } = this
    if (!FREE.includes(opcode)) this.length++
    if (opcode === OP.block || opcode === OP.loop || opcode === OP.if) {
      if (opcode === OP.loop) this.length = 0
      blocks.push({ isLoop: opcode === OP.loop, atStart: this.length, atEnd: opcode === OP.if ? this.length : 0 })
    } else if (opcode === OP.else) {
      this.jumpTo(0)
      this.length = blocks[blocks.length - 1].atStart
    } else if (opcode === OP.end) {
      this.length = Math.max(this.length, blocks.pop()!.atEnd)
    } else if (opcode === OP.br || opcode === OP.brIf || opcode === OP.brTable) {
      const operands = new Cursor(body.subarray(start + 1))
      const targets = opcode === OP.brTable ? operands.unsigned() + 1 : 1
      for (let i = 0; i < targets; i++) this.jumpTo(operands.unsigned())
    }
    if (NEVER_FALL_THROUGH.includes(opcode)) this.length = 0
  }

  private jumpTo(depth: number): void {
    const block = this.blocks[this.blocks.length - 1 - depth]
    if (!block.isLoop) block.atEnd = Math.max(block.atEnd, this.length)
  }
}
