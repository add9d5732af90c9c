import { readCString } from '../../../sandbox/heap'
import { MAX_ENTRIES, MAX_TEXT_LENGTH } from '../../../sandbox/inspector'
import type { Machine } from '../../../sandbox/machine'
import type { PyObject } from '../cpython'
import { DICT, DICT_KEYS, DICT_VALUES, FLAG, MEMBER, OBJECT, TEXT, TUPLE, TYPE } from './layout'

export type Pair = [key: PyObject, value: PyObject]

/** Bounds a search through a table that is mostly holes. */
export const MAX_SCANNED = 20_000
const MAX_BASES = 30

/** Reads CPython's texts, types and dictionaries straight from memory. */
export class PythonHeap {
  /** Of the types written in C, which never change. */
  private readonly fixedNames = new Map<PyObject, string>()

  constructor(readonly machine: Machine) {}

  word(address: number): number {
    return this.machine.words[address >> 2]
  }

  byte(address: number): number {
    return this.machine.bytes[address]
  }

  typeOf(object: PyObject): PyObject {
    return this.word(object + OBJECT.type)
  }

  flagsOf(object: PyObject): number {
    return this.word(this.typeOf(object) + TYPE.flags)
  }

  sizeOf(object: PyObject): number {
    return this.word(object + OBJECT.size)
  }

  tupleItem(tuple: PyObject, index: number): PyObject {
    return this.word(tuple + TUPLE.items + 4 * index)
  }

  /** With its module, if it is written in C. */
  nameOfType(type: PyObject): string {
    if (!(this.word(type + TYPE.flags) & FLAG.immutable)) return this.readName(type)
    if (!this.fixedNames.has(type)) this.fixedNames.set(type, this.readName(type))
    return this.fixedNames.get(type)!
  }

  private readName(type: PyObject): string {
    return readCString(this.machine, this.word(type + TYPE.name), MAX_TEXT_LENGTH)
  }

  /** The type, and then each type whose layout it extends. */
  basesOf(type: PyObject): PyObject[] {
    const bases = []
    for (let base = type; base && bases.length < MAX_BASES; base = this.word(base + TYPE.base)) bases.push(base)
    return bases
  }

  /** The first `limit` characters of a `str`. */
  text(object: PyObject, limit = MAX_TEXT_LENGTH + 1): string {
    const { bytes } = this.machine
    const state = this.word(object + TEXT.state)
    const length = Math.min(this.word(object + TEXT.length), limit)
    const width = (state >> 2) & 7
    let start = object + (state & TEXT.isAscii ? TEXT.asciiData : TEXT.data)
    if (!(state & TEXT.isCompact)) start = this.word(object + TEXT.data)
    if (width < 4) return bytes.toString(width === 1 ? 'latin1' : 'utf16le', start, start + width * length)
    return Array.from({ length }, (_, index) => String.fromCodePoint(this.word(start + 4 * index))).join('')
  }

  /** The first `limit` pairs of a `dict`, in its order. */
  pairs(dict: PyObject, limit: number): Pair[] {
    const keys = this.word(dict + DICT.keys)
    const values = this.word(dict + DICT.values)
    if (values) return this.splitPairs(keys, values)
    const { first, length, count } = this.entriesOf(keys)
    const pairs: Pair[] = []
    for (let index = 0; index < count && index < MAX_SCANNED && pairs.length < limit; index++) {
      const value = this.word(first + index * length + 4)
      if (value) pairs.push([this.word(first + index * length), value])
    }
    return pairs
  }

  /** `first` is the address of the first key, which its value follows. Keys other than texts have a hash before them. */
  private entriesOf(keys: number): { first: number; length: number; count: number } {
    const start = keys + DICT_KEYS.indexes + (1 << this.byte(keys + DICT_KEYS.indexBytesLog))
    const count = this.word(keys + DICT_KEYS.count)
    const hasHashes = this.byte(keys + DICT_KEYS.kind) === 0
    return hasHashes ? { first: start + 4, length: 12, count } : { first: start, length: 8, count }
  }

  /** The instances of a class share their keys. After an instance's values comes the order in which it got them. */
  private splitPairs(keys: number, values: number): Pair[] {
    const { first, length } = this.entriesOf(keys)
    const order = values + DICT_VALUES.items + 4 * this.byte(values + DICT_VALUES.capacity)
    return Array.from({ length: this.byte(values + DICT_VALUES.count) }, (_, position): Pair => {
      const index = this.byte(order + position)
      return [this.word(first + index * length), this.word(values + DICT_VALUES.items + 4 * index)]
    }).filter(([, value]) => value)
  }

  /** What an instance stores in its `__dict__`. */
  attributes(object: PyObject, limit: number): Pair[] {
    const type = this.typeOf(object)
    const flags = this.flagsOf(object)
    const inline = object + this.word(type + TYPE.basicSize)
    if (flags & FLAG.inlineValues && this.byte(inline + DICT_VALUES.areValid)) {
      return this.splitPairs(this.word(type + TYPE.sharedKeys), inline)
    }
    const offset = flags & FLAG.managedDict ? OBJECT.managedDict : Math.max(0, this.word(type + TYPE.dictOffset))
    const dict = offset && this.word(object + offset)
    return dict ? this.pairs(dict, limit) : []
  }

  /** What an instance stores in its `__slots__`. */
  slots(object: PyObject): [name: string, value: PyObject][] {
    const slots: [string, PyObject][] = []
    for (const type of this.basesOf(this.typeOf(object)).reverse()) {
      const first = this.word(type + TYPE.members)
      const end = first && first + MAX_ENTRIES * MEMBER.length
      for (let member = first; member < end && this.word(member); member += MEMBER.length) {
        if (this.word(member + MEMBER.kind) !== MEMBER.slotKind) continue
        const value = this.word(object + this.word(member + MEMBER.offset))
        if (value) slots.push([readCString(this.machine, this.word(member), MAX_TEXT_LENGTH), value])
      }
    }
    return slots
  }
}
