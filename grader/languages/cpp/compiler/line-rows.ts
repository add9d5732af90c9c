/** Reads the `.debug_line` section of DWARF 4, which says what source line each stretch of code came from. */
import { customSection, Reader } from './reader'

export interface LineRow {
  /** From the start of the code section. */
  address: number
  /** Empty where a function ends. */
  file: string
  line: number
}

const MAX_ROWS = 2_000_000
const STANDARD = { extended: 0, copy: 1, advancePc: 2, advanceLine: 3, setFile: 4, constAddPc: 8, fixedAdvancePc: 9 }
const EXTENDED = { endSequence: 1, setAddress: 2 }
const LIBRARY_FILE = /^\/(usr|pigeonhole)\//

function readFiles(unit: Reader): string[] {
  const folders = ['']
  for (let folder = unit.text(); folder; folder = unit.text()) folders.push(`${folder}/`)
  const files = ['']
  for (let name = unit.text(); name; name = unit.text()) {
    const [folder] = [unit.unsigned(), unit.unsigned(), unit.unsigned()]
    files.push(((folders[folder] ?? '') + name).replaceAll('//', '/'))
  }
  return files
}

function readUnit(unit: Reader, rows: LineRow[]): void {
  // The version, the header's length, and three fields that are always 1.
  unit.at += 9
  const lineBase = (unit.byte() << 24) >> 24
  const lineRange = unit.byte() || 1
  const firstSpecial = unit.byte()
  const operandCounts = [0, ...Array.from({ length: firstSpecial - 1 }, () => unit.byte())]
  const files = readFiles(unit)
  let [address, file, line] = [0, 1, 1]
  // Code of the library, or of no line, is taken for part of the line before it.
  const emit = () => {
    const name = files[file] ?? ''
    if (line > 0 && !LIBRARY_FILE.test(name)) rows.push({ address, file: name, line })
  }
  while (!unit.done && rows.length < MAX_ROWS) {
    const opcode = unit.byte()
    if (opcode >= firstSpecial) {
      address += Math.floor((opcode - firstSpecial) / lineRange)
      line += lineBase + ((opcode - firstSpecial) % lineRange)
      emit()
    } else if (opcode === STANDARD.extended) {
      const operation = new Reader(unit.sized())
      const kind = operation.byte()
      if (kind === EXTENDED.setAddress) address = operation.fixed(4)
      if (kind === EXTENDED.endSequence) {
        rows.push({ address, file: '', line: 0 })
        ;[address, file, line] = [0, 1, 1]
      }
    } else if (opcode === STANDARD.copy) emit()
    else if (opcode === STANDARD.advancePc) address += unit.unsigned()
    else if (opcode === STANDARD.advanceLine) line += unit.signed()
    else if (opcode === STANDARD.setFile) file = unit.unsigned()
    else if (opcode === STANDARD.constAddPc) address += Math.floor((255 - firstSpecial) / lineRange)
    else if (opcode === STANDARD.fixedAdvancePc) address += unit.fixed(2)
    else for (let i = 0; i < operandCounts[opcode]; i++) unit.unsigned()
  }
}

/** By rising address. A function that the linker dropped has an address beyond all code. */
export function readLineRows(wasm: Uint8Array): LineRow[] {
  const section = new Reader(customSection(wasm, '.debug_line') ?? new Uint8Array())
  const rows: LineRow[] = []
  while (!section.done) {
    const length = section.fixed(4)
    readUnit(new Reader(section.bytes.subarray(section.at, (section.at += length))), rows)
  }
  return rows.filter(({ address, line }) => Number.isSafeInteger(address + line)).sort((a, b) => a.address - b.address)
}
