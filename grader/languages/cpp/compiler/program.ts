/**
 * From the linker's output to a module that may run. A source can steer the compiler to nearly any output, so nothing in
 * it is trusted: what the meter or the host could be misled by is refused.
 */
import { Fault } from '../../../fault'
import { MAX_MEMORY_MEGABYTES } from '../../../report'
import { Machine } from '../../../sandbox/machine'
import { guestFault } from '../../../sandbox/messages'
import { Cursor, I32, I64, KIND, readSections, SECTION } from '../../../sandbox/wasm/binary'
import { nextInstruction, OP } from '../../../sandbox/wasm/instructions'
import { meter } from '../../../sandbox/wasm/meter'
import { PAGE, PAGES_PER_MEGABYTE } from '../../../sandbox/wasm/metered'
import { EditableModule } from '../../../sandbox/wasm/module'
import type { LineTable } from '../../compilation'
import { LIBRARY_START } from './link-flags'
import { type LineRow, readLineRows } from './line-rows'
import { SOURCE_FOLDER } from './unit'
import { withoutZeroData } from './zero-data'

/**
 * An interpreter spends about 30 fuel on a turn of a student's small loop, and 1 on a turn inside a built-in. Compiled
 * code pays likewise: this much in the submission and the templates that it instantiates, and 1 in the compiled library.
 */
const OWN_CODE_PRICE = 16
const MAX_MODULE_BYTES = 16 << 20

/** The instructions that change a table, which a reset would not undo, and those for exceptions, which could catch a stop. */
const REFUSED = new Set([0x26, 0xfc0f, 0xfc11, OP.try, 0x07, 0x08, 0x09, OP.delegate, 0x19])

function insist(condition: boolean): void {
  if (!condition) throw new Error('The module is not one that the host can run')
}

function vet(wasm: Uint8Array<ArrayBuffer>, exports: string[]): EditableModule {
  insist(WebAssembly.validate(wasm) && !readSections(wasm).has(SECTION.start))
  const target = new EditableModule(wasm)
  insist(new Cursor(readSections(wasm).get(SECTION.import)!).unsigned() === target.importedFunctions.length)
  for (const index of target.importedFunctions.keys()) {
    const { params, results } = target.typeOf(index)
    insist(params.every((type) => type === I32 || type === I64) && (results.length === 0 || `${results}` === `${I32}`))
  }
  for (const { kind, index } of [...exports, LIBRARY_START].map((name) => target.exported(name))) {
    insist(kind === KIND.function && target.typeOf(index).params.length + target.typeOf(index).results.length === 0)
  }
  for (const body of target.bodies) {
    const code = new Cursor(body)
    code.list(() => [code.unsigned(), code.byte()])
    while (!code.done) insist(!REFUSED.has(nextInstruction(code)))
  }
  return target
}

/** Pairs of an offset in a body before and after metering, for each body. */
type Moves = number[][]

function lineTable(
  rows: LineRow[],
  before: EditableModule['bodies'],
  wasm: Uint8Array,
  metered: Uint8Array,
  moves: Moves,
): LineTable {
  const after = new EditableModule(metered).bodies
  const codeStart = readSections(wasm).get(SECTION.code)!.byteOffset
  const table: LineTable = { files: [], rows: [] }
  let position = 0
  let move = 0
  for (const { address, file, line } of rows) {
    while (position < before.length && codeStart + address > before[position].byteOffset + before[position].length) {
      position++
      move = 0
    }
    if (position === before.length) break
    const offset = codeStart + address - before[position].byteOffset
    const shifts = moves[position]
    while (move + 2 < shifts.length && shifts[move + 2] <= offset) move += 2
    const moved = offset <= shifts[0] ? 0 : offset - shifts[move] + shifts[move + 1]
    const name = file.startsWith(SOURCE_FOLDER) ? file.slice(SOURCE_FOLDER.length) : undefined
    if (name !== undefined && !table.files.includes(name)) table.files.push(name)
    table.rows.push(after[position].byteOffset + moved, name ? table.files.indexOf(name) : 0, name ? line : 0)
  }
  return table
}

function meterVetted(linked: Uint8Array, exports: string[], stackBytes: number) {
  const wasm = withoutZeroData(linked)
  if (wasm.length > MAX_MODULE_BYTES) {
    throw guestFault('compile-error', 'guest.program-too-large', { megabytes: MAX_MODULE_BYTES >> 20 })
  }
  const target = vet(wasm, exports)
  const stackPages = stackBytes / PAGE
  if (target.initialPages - stackPages > MAX_MEMORY_MEGABYTES * PAGES_PER_MEGABYTE) {
    throw guestFault('memory-limit', 'guest.globals-too-large')
  }
  const bodies = [...target.bodies]
  const moves: Moves = bodies.map(() => [])
  const libraryStart = target.exported(LIBRARY_START).index
  meter(target, {
    maxPages: Machine.realMaximum(stackPages + PAGES_PER_MEGABYTE),
    keep: exports,
    program: {
      priceOf: (index) => (index < libraryStart ? OWN_CODE_PRICE : 1),
      onMove: (position, from, to) => moves[position].push(from, to),
    },
  })
  const metered = target.encode()
  insist(WebAssembly.validate(metered))
  return { wasm: metered, lines: lineTable(readLineRows(linked), bodies, wasm, metered, moves) }
}

/** Throws a `Fault`. `exports` are the functions that the host will call. */
export function meterProgram(
  linked: Uint8Array,
  exports: string[],
  stackBytes: number,
): { wasm: Uint8Array; lines: LineTable } {
  try {
    return meterVetted(linked, exports, stackBytes)
  } catch (error) {
    throw error instanceof Fault ? error : guestFault('compile-error', 'guest.unsupported-code')
  }
}
