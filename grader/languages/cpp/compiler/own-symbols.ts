/**
 * The C library calls `read`, `close` and others by their public names, so the linker would take a student's `int read()`
 * or `int close;` for the library's. A desktop's library has names of its own for them. Here the student's become local.
 */
import { customSection, Reader } from './reader'

const SYMBOL_TABLE = 8
const SYMBOL = { data: 1, section: 3 }
const FLAG = { weak: 1, local: 2, undefined: 0x10, explicitName: 0x40 }
/** What the library is meant to find: `main` in its forms, and C++'s mangled names, such as `operator new`. */
const SHARED = /^(main$|_)/

interface LinkerSymbol {
  /** Empty for a function that is only imported. */
  name: string
  /** The byte of the object file that starts its flags. */
  flags: Uint8Array
}

function readSymbol(table: Reader): LinkerSymbol {
  const kind = table.byte()
  const start = table.at
  const flags = table.unsigned()
  const isDefined = !(flags & FLAG.undefined)
  if (kind !== SYMBOL.data) table.unsigned()
  const hasName = kind === SYMBOL.data || (kind !== SYMBOL.section && (isDefined || flags & FLAG.explicitName))
  const name = hasName ? table.name() : ''
  // Its segment, offset and size.
  if (kind === SYMBOL.data && isDefined) for (let i = 0; i < 3; i++) table.unsigned()
  return { name, flags: table.bytes.subarray(start, start + 1) }
}

function readSymbols(object: Uint8Array): LinkerSymbol[] {
  const linking = new Reader(customSection(object, 'linking') ?? new Uint8Array())
  // The version.
  linking.unsigned()
  while (linking.byte() !== SYMBOL_TABLE) linking.sized()
  const table = new Reader(linking.sized())
  const symbols: LinkerSymbol[] = []
  for (let count = table.unsigned(); count > 0; count--) symbols.push(readSymbol(table))
  return symbols
}

/** Changes the object file in place. `usedElsewhere` has the names that another unit may refer to. */
export function makeSymbolsLocal(object: Uint8Array, usedElsewhere: Set<string>): void {
  try {
    for (const { name, flags } of readSymbols(object)) {
      const isStrongDefinition = !(flags[0] & (FLAG.weak | FLAG.undefined))
      if (name && isStrongDefinition && !SHARED.test(name) && !usedElsewhere.has(name)) flags[0] |= FLAG.local
    }
  } catch (error) {
    // The object has no symbols, or the source wrote the section itself. The linker judges that.
    if (!(error instanceof RangeError)) throw error
  }
}
