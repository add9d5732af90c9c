import { signed } from '../../sandbox/wasm/binary'
import { OP } from '../../sandbox/wasm/instructions'
import type { EditableModule } from '../../sandbox/wasm/module'
import { scrambleResult } from '../../sandbox/wasm/scramble'

/** To CPython a hash of -1 is an error, so it becomes -2. */
const AVOID_MINUS_ONE = [OP.localTee, 0, OP.localGet, 0, OP.i32Const, ...signed(-1), OP.i32Equal, OP.i32Sub]

/**
 * This CPython hashes strings with FNV, whose low bits ignore most of the characters. A table or a filter that takes
 * `hash(text) % 1024` would meet far more collisions than on a desktop.
 *
 * Call this before the meter, and what it returns after, so that the added code costs neither fuel nor depth.
 */
export function prepareStringHash(target: EditableModule): () => void {
  const position = target.exported('Py_HashBuffer').index - target.importedFunctions.length
  return () => scrambleResult(target, position, AVOID_MINUS_ONE)
}
