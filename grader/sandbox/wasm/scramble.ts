import { type Bytes, join, signed, unsigned } from './binary'
import { OP } from './instructions'
import type { EditableModule } from './module'

const fold = (bits: number): number[] => [
  ...[OP.localTee, 0, OP.localGet, 0],
  ...[OP.i32Const, bits, OP.i32ShiftRight, OP.i32Xor],
]
const times = (factor: number): number[] => [OP.i32Const, ...signed(factor | 0), OP.i32Multiply]

/**
 * Passes the result of a weak 32-bit hash function through MurmurHash3's finalizer, and then through the code `last`.
 * `position` is that of the function's body. Its first parameter must be an i32, which serves as a variable.
 */
export function scrambleResult(target: EditableModule, position: number, last: Bytes = []): void {
  const type = target.typeOf(target.importedFunctions.length + position)
  const original = target.addFunction(type, [])
  target.bodies[target.bodies.length - 1] = target.bodies[position]

  const noLocals = [0]
  const call = [...type.params.flatMap((_, index) => [OP.localGet, index]), OP.call, ...unsigned(original)]
  const finalizer = join([fold(16), times(0x85ebca6b), fold(13), times(0xc2b2ae35), fold(16)])
  target.bodies[position] = join([noLocals, call, finalizer, last, [OP.end]])
}
