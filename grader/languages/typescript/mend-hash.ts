import { signed } from '../../sandbox/wasm/binary'
import { OP } from '../../sandbox/wasm/instructions'
import type { EditableModule } from '../../sandbox/wasm/module'
import { scrambleResult } from '../../sandbox/wasm/scramble'

/** The multiplication by which QuickJS's `map_hash_key` is known, and a bound on its size. */
const LANDMARK = Buffer.from([OP.i32Const, ...signed(3163), OP.i32Multiply])
const MAX_LENGTH = 1000

/**
 * QuickJS picks the bucket of a `Map` or `Set` by the low bits of a hash, and for small integers these are all alike.
 * A set of a few thousand numbers then takes quadratic time, and right code would go over its budget.
 */
export function mendMapHash(target: EditableModule): void {
  const found = target.bodies.filter((body) => body.length < MAX_LENGTH && Buffer.from(body).includes(LANDMARK))
  if (found.length !== 1) throw new Error(`Found ${found.length} candidates for QuickJS's map hash`)
  scrambleResult(target, target.bodies.indexOf(found[0]))
}
