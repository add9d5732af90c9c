import { MAX_TEXT_LENGTH } from '../../../sandbox/inspector'
import type { Machine } from '../../../sandbox/machine'
import { INDEX_ATOM, TAG } from '../quickjs'
import { CELL, OBJECT, PROPERTY, ROPE, RUNTIME, SHAPE, TEXT } from './layout'

/** Bounds a search through an object's properties, or a map's records. */
export const MAX_SCANNED = 5000

export interface Property {
  atom: number
  /** The address of its value. 0 if only code could give that. */
  value: number
  isAccessor: boolean
}

/** Reads QuickJS's texts and properties straight from memory. A value is known by the address of its eight bytes. */
export class QuickJsHeap {
  /** The text of each atom, and its hash, which tells whether the atom is still the same. */
  private readonly atomTexts = new Map<number, { hash: number; text: string }>()

  constructor(
    readonly machine: Machine,
    readonly runtime: number,
  ) {}

  word(address: number): number {
    return this.machine.words[address >> 2]
  }

  halfWord(address: number): number {
    return this.machine.bytes[address] | (this.machine.bytes[address + 1] << 8)
  }

  tagAt(value: number): number {
    return this.word(value + 4)
  }

  /** 0 if the value is no object. */
  objectAt(value: number): number {
    return value && this.tagAt(value) === TAG.object ? this.word(value) : 0
  }

  classOf(object: number): number {
    return this.halfWord(object + OBJECT.class)
  }

  prototypeOf(object: number): number {
    return this.word(this.word(object + OBJECT.shape) + SHAPE.prototype)
  }

  valueInCell(cell: number): number {
    return this.word(cell + CELL.valueAddress)
  }

  /** The start of a string or a rope. */
  text(tag: number, address: number, limit = MAX_TEXT_LENGTH + 1): string {
    if (tag === TAG.rope) {
      const half = (at: number, room: number) => (room > 0 ? this.text(this.tagAt(at), this.word(at), room) : '')
      const left = half(address + ROPE.left, limit)
      return left + half(address + ROPE.right, limit - left.length)
    }
    const length = Math.min(this.word(address) & 0x7fffffff, limit)
    const isWide = this.word(address) < 0
    const kind = (this.word(address + TEXT.flags) >>> 28) & 3
    let start = address + TEXT.data
    if (kind === TEXT.slice) start = this.word(start) + TEXT.data + this.word(address + TEXT.sliceStart)
    else if (kind === TEXT.indirect) start = this.word(start)
    return this.machine.bytes.toString(isWide ? 'utf16le' : 'latin1', start, start + (isWide ? 2 : 1) * length)
  }

  /** The string or the symbol that an atom stands for. */
  targetOf(atom: number): number {
    return this.word(this.word(this.runtime + RUNTIME.atoms) + 4 * atom)
  }

  isSymbol(atom: number): boolean {
    return !(atom & INDEX_ATOM) && this.word(this.targetOf(atom) + TEXT.flags) >>> 30 > 1
  }

  atomText(atom: number): string {
    if (atom & INDEX_ATOM) return String(atom & ~INDEX_ATOM)
    if (!atom) return ''
    const target = this.targetOf(atom)
    const hash = this.word(target + TEXT.flags)
    const known = this.atomTexts.get(atom)
    if (known?.hash === hash && !this.isSymbol(atom)) return known.text
    const text = this.text(TAG.string, target)
    this.atomTexts.set(atom, { hash, text })
    return text
  }

  propertyCount(object: number): number {
    const shape = this.word(object + OBJECT.shape)
    return this.word(shape + SHAPE.count) - this.word(shape + SHAPE.deleted)
  }

  /** The first `limit` of its own, without the items of a dense array. */
  properties(object: number, limit: number): Property[] {
    const shape = this.word(object + OBJECT.shape)
    const first = shape + SHAPE.hashTable + 4 * (this.word(shape + SHAPE.hashMask) + 1)
    const count = Math.min(this.word(shape + SHAPE.count), MAX_SCANNED)
    const found: Property[] = []
    for (let index = 0; index < count && found.length < limit; index++) {
      const atom = this.word(first + 8 * index + 4)
      if (!atom) continue
      const storage = (this.word(first + 8 * index) >>> PROPERTY.flagsShift) & PROPERTY.storage
      const place = this.word(object + OBJECT.properties) + 8 * index
      const value = storage === 0 ? place : storage === PROPERTY.cell ? this.valueInCell(this.word(place)) : 0
      found.push({ atom, value, isAccessor: storage === PROPERTY.accessor })
    }
    return found
  }

  /** The address of the value of one of its own properties, or 0. */
  ownValue(object: number, name: string): number {
    if (!object) return 0
    const among = (limit: number) => this.properties(object, limit).find(({ atom }) => this.atomText(atom) === name)
    // The names that are asked for are mostly among the first.
    return (among(3) ?? among(200))?.value ?? 0
  }

  ownText(object: number, name: string): string | undefined {
    const value = this.ownValue(object, name)
    const tag = this.tagAt(value)
    return value && (tag === TAG.string || tag === TAG.rope) ? this.text(tag, this.word(value)) : undefined
  }
}
