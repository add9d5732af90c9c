import {
  type Bytes,
  Cursor,
  extend,
  type FunctionType,
  functionType,
  join,
  KIND,
  list,
  name,
  readSections,
  SECTION,
  type Sections,
  signed,
  sized,
  unsigned,
  writeSections,
} from './binary'
import { nextInstruction, OP } from './instructions'

const FUNCTION_REFERENCE = 0x70

export interface Export {
  kind: number
  index: number
}

/** A WebAssembly module, opened for editing. Additions go at the end of each index space, so no index ever moves. */
export class EditableModule {
  private readonly sections: Sections
  private readonly types: FunctionType[]
  /** The type of every function, the imported ones first. */
  private readonly functionTypes: number[] = []
  private globalCount = 0
  readonly importedFunctions: string[] = []
  readonly mutableGlobals: number[] = []
  readonly exports: Map<string, Export>
  readonly bodies: Uint8Array[]

  constructor(wasm: Uint8Array) {
    this.sections = readSections(wasm)
    this.types = this.read(SECTION.type, (cursor) => {
      cursor.byte()
      return { params: [...cursor.sized()], results: [...cursor.sized()] }
    })
    this.read(SECTION.import, (cursor) => this.readImport(cursor))
    this.read(SECTION.function, (cursor) => this.functionTypes.push(cursor.unsigned()))
    this.read(SECTION.global, (cursor) => {
      cursor.byte()
      if (cursor.byte()) this.mutableGlobals.push(this.globalCount)
      while (nextInstruction(cursor) !== OP.end);
      this.globalCount++
    })
    this.exports = new Map(
      this.read(SECTION.export, (cursor) => [cursor.name(), { kind: cursor.byte(), index: cursor.unsigned() }]),
    )
    this.bodies = this.read(SECTION.code, (cursor) => cursor.sized())
  }

  private section(id: number): Uint8Array {
    const content = this.sections.get(id)
    if (!content) throw new Error(`The module has no section ${id}`)
    return content
  }

  private read<T>(id: number, item: (cursor: Cursor) => T): T[] {
    if (!this.sections.has(id)) return []
    const cursor = new Cursor(this.section(id))
    return cursor.list(() => item(cursor))
  }

  private readImport(cursor: Cursor): void {
    cursor.name()
    const field = cursor.name()
    const kind = cursor.byte()
    if (kind === KIND.function) {
      this.importedFunctions.push(field)
      this.functionTypes.push(cursor.unsigned())
    } else if (kind === KIND.global) {
      cursor.at += 2
      this.globalCount++
    } else throw new Error(`The import ${field} is neither a function nor a global`)
  }

  private append(id: number, item: Bytes): void {
    this.sections.set(id, extend(this.section(id), [item]))
  }

  exported(field: string): Export {
    const found = this.exports.get(field)
    if (!found) throw new Error(`The module does not export ${field}`)
    return found
  }

  typeOf(functionIndex: number): FunctionType {
    return this.types[this.functionTypes[functionIndex]]
  }

  typeIndex(type: FunctionType): number {
    const known = this.types.findIndex(
      (t) => `${t.params}` === `${type.params}` && `${t.results}` === `${type.results}`,
    )
    if (known >= 0) return known
    this.append(SECTION.type, functionType(type))
    return this.types.push(type) - 1
  }

  addFunction(type: FunctionType, code: Bytes): number {
    const index = this.typeIndex(type)
    this.append(SECTION.function, unsigned(index))
    this.bodies.push(join([[0], code, [OP.end]]))
    return this.functionTypes.push(index) - 1
  }

  /** A mutable global whose first value `constant` pushes. */
  addGlobal(type: number, constant: number, value = 0): number {
    this.append(SECTION.global, [type, 1, constant, ...signed(value), OP.end])
    return this.globalCount++
  }

  /** The function in each slot of the function table. */
  tableEntries(): Map<number, number> {
    const segments = this.read(SECTION.element, (cursor) => {
      if (cursor.byte() !== 0 || cursor.byte() !== OP.i32Const) throw new Error('Unknown kind of element segment')
      const first = cursor.unsigned()
      cursor.byte()
      return cursor.list(() => cursor.unsigned()).map((index, i): [number, number] => [first + i, index])
    })
    return new Map(segments.flat())
  }

  /** Adds empty slots to the function table, fixes its size, and returns the first new slot. */
  addTableSlots(count: number): number {
    const tables = this.read(SECTION.table, (cursor) => ({ type: cursor.byte(), size: readMinimum(cursor) }))
    const first = tables[0].size
    tables[0].size += count
    this.sections.set(SECTION.table, list(tables.map(({ type, size }) => [type, ...limits(size, size)])))
    return first
  }

  /** Adds a table of functions, and returns its index. */
  addTable(slots: number): number {
    const index = new Cursor(this.section(SECTION.table)).unsigned()
    this.append(SECTION.table, [FUNCTION_REFERENCE, ...limits(slots, slots)])
    return index
  }

  get initialPages(): number {
    return this.read(SECTION.memory, readMinimum)[0]
  }

  limitMemory(maxPages: number): void {
    this.sections.set(SECTION.memory, list([limits(this.initialPages, maxPages)]))
  }

  /** For a module whose memory will come from an image. */
  dropData(): void {
    this.sections.delete(SECTION.data)
    this.sections.delete(SECTION.dataCount)
  }

  encode(): Uint8Array<ArrayBuffer> {
    const exports = [...this.exports].map(([field, { kind, index }]) => join([name(field), [kind], unsigned(index)]))
    this.sections.set(SECTION.export, list(exports))
    this.sections.set(SECTION.code, list(this.bodies.map(sized)))
    return writeSections(this.sections)
  }
}

function readMinimum(cursor: Cursor): number {
  const hasMaximum = cursor.byte() & 1
  const minimum = cursor.unsigned()
  if (hasMaximum) cursor.unsigned()
  return minimum
}

const limits = (minimum: number, maximum: number): number[] => [1, ...unsigned(minimum), ...unsigned(maximum)]
