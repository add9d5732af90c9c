import {
  type Bytes,
  Cursor,
  join,
  list,
  readSections,
  SECTION,
  signed,
  sized,
  writeSections,
} from '../../../sandbox/wasm/binary'
import { OP } from '../../../sandbox/wasm/instructions'

const BLOCK = 16384
const ZEROS = Buffer.alloc(BLOCK)

/** The linker stores all of `int ways[10000000] = {1}`. Memory starts as zeros, so such blocks are left out. */
export function withoutZeroData(wasm: Uint8Array): Uint8Array<ArrayBuffer> {
  const sections = readSections(wasm)
  const data = sections.get(SECTION.data)
  if (!data) return writeSections(sections)
  const cursor = new Cursor(data)
  const blocks: Bytes[] = []
  for (let count = cursor.unsigned(); count > 0; count--) {
    if (cursor.byte() !== 0 || cursor.byte() !== OP.i32Const) throw new Error('Unknown kind of data segment')
    const address = cursor.unsigned()
    cursor.byte()
    const bytes = cursor.sized()
    for (let at = 0; at < bytes.length; at += BLOCK) {
      const block = bytes.subarray(at, at + BLOCK)
      if (!ZEROS.equals(block)) blocks.push(join([[0, OP.i32Const, ...signed(address + at), OP.end], sized(block)]))
    }
  }
  sections.delete(SECTION.dataCount)
  return writeSections(sections.set(SECTION.data, list(blocks)))
}
