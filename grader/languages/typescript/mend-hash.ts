import { I32, I64, join, signed, unsigned } from '../../sandbox/wasm/binary'
import { OP } from '../../sandbox/wasm/instructions'
import type { EditableModule } from '../../sandbox/wasm/module'

const HASH_TYPE = { params: [I32, I64], results: [I32] }
/** The multiplication by which QuickJS's `map_hash_key` is known, and a bound on its size. */
const LANDMARK = Buffer.from([OP.i32Const, ...signed(3163), OP.i32Multiply])
const MAX_LENGTH = 1000

/**
 * QuickJS picks the bucket of a `Map` or `Set` by the low bits of a hash, and for small integers these are all alike.
 * A set of a few thousand numbers then takes quadratic time, and right code would go over its budget. This passes the
 * hash through MurmurHash3's finalizer.
 */
export function mendMapHash(target: EditableModule): void {
  const found = target.bodies.filter((body) => body.length < MAX_LENGTH && Buffer.from(body).includes(LANDMARK))
  if (found.length !== 1) throw new Error(`Found ${found.length} candidates for QuickJS's map hash`)
  const original = target.addFunction(HASH_TYPE, [])
  const position = target.bodies.indexOf(found[0])
  target.bodies[target.bodies.length - 1] = found[0]

  const fold = (bits: number) => [OP.localTee, 0, OP.localGet, 0, OP.i32Const, bits, OP.i32ShiftRight, OP.i32Xor]
  const times = (factor: number) => [OP.i32Const, ...signed(factor | 0), OP.i32Multiply]
  const noLocals = [0]
  const call = [OP.localGet, 0, OP.localGet, 1, OP.call, ...unsigned(original)]
  target.bodies[position] = join([
    noLocals,
    call,
    fold(16),
    times(0x85ebca6b),
    fold(13),
    times(0xc2b2ae35),
    fold(16),
    [OP.end],
  ])
}
