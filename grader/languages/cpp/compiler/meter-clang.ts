import { KIND } from '../../../sandbox/wasm/binary'
import { meter } from '../../../sandbox/wasm/meter'
import { PAGES_PER_MEGABYTE } from '../../../sandbox/wasm/metered'
import { EditableModule } from '../../../sandbox/wasm/module'

/** The module's own limit. A run has a lower one. */
const MAX_MEGABYTES = 2000

export function meterClang(wasm: Uint8Array): Uint8Array {
  const target = new EditableModule(wasm)
  target.exports.set('__stack_pointer', { kind: KIND.global, index: 0 })
  target.exports.set('__indirect_function_table', { kind: KIND.table, index: 0 })
  meter(target, { maxPages: MAX_MEGABYTES * PAGES_PER_MEGABYTE, keep: ['_start'] })
  return target.encode()
}
