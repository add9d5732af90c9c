import {
  describeSequence,
  type Description,
  MAX_ENTRIES,
  MAX_TEXT_LENGTH,
  type Seen,
  shortened,
} from '../../../sandbox/inspector'
import { FIELD, INTEGER, type PyObject, type Symbols, TYPE_FLAG } from '../cpython'
import { MAX_SCANNED, type Pair, type PythonHeap } from './heap'
import {
  ARRAY,
  BUILT_IN_FUNCTION,
  BYTE_ARRAY,
  BYTES,
  DEQUE,
  DICT,
  EXCEPTION,
  FLAG,
  FLOAT,
  FUNCTION,
  LIST,
  OBJECT,
  ORDERED_DICT,
  RANGE,
  SET,
  TEXT,
  TYPE,
} from './layout'

/** Of 30 bits each: about as many as a text has room for. */
const MAX_DIGITS = 13
/** The types written in C whose entries can be read. An `object` has its attributes. */
const READABLE = [
  ...['object', 'types.SimpleNamespace', 'list', 'tuple', 'dict', 'set', 'frozenset', 'bytearray', 'array.array'],
  ...['collections.deque', 'collections.defaultdict', 'collections.OrderedDict'],
]

const ARRAY_READERS: Record<string, (bytes: Buffer, items: number, index: number) => string> = {
  b: (bytes, items, index) => `${bytes.readInt8(items + index)}`,
  B: (bytes, items, index) => `${bytes.readUInt8(items + index)}`,
  h: (bytes, items, index) => `${bytes.readInt16LE(items + 2 * index)}`,
  H: (bytes, items, index) => `${bytes.readUInt16LE(items + 2 * index)}`,
  i: (bytes, items, index) => `${bytes.readInt32LE(items + 4 * index)}`,
  I: (bytes, items, index) => `${bytes.readUInt32LE(items + 4 * index)}`,
  l: (bytes, items, index) => `${bytes.readInt32LE(items + 4 * index)}`,
  L: (bytes, items, index) => `${bytes.readUInt32LE(items + 4 * index)}`,
  q: (bytes, items, index) => `${bytes.readBigInt64LE(items + 8 * index)}`,
  Q: (bytes, items, index) => `${bytes.readBigUInt64LE(items + 8 * index)}`,
  f: (bytes, items, index) => floatText(bytes.readFloatLE(items + 4 * index)),
  d: (bytes, items, index) => floatText(bytes.readDoubleLE(items + 8 * index)),
}

function floatText(value: number): string {
  if (Number.isNaN(value)) return 'nan'
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : '-inf'
  const size = Math.abs(value)
  if (size >= 1e16 || (size > 0 && size < 1e-4)) return value.toExponential().replace(/e([+-])(\d)$/, 'e$10$2')
  return Object.is(value, -0) ? '-0.0' : Number.isInteger(value) ? `${value}.0` : `${value}`
}

function quoted(text: string): string {
  const json = JSON.stringify(shortened(text))
  return text.includes("'")
    ? json
    : `'${json.slice(1, -1).replace(/\\(.)/g, (all, next) => (next === '"' ? next : all))}'`
}

const withoutModule = (name: string): string => name.slice(name.lastIndexOf('.') + 1)

/** Shows what objects store. It goes by their layout in C, whatever their classes override. */
export class PythonObjects {
  constructor(
    private readonly heap: PythonHeap,
    private readonly symbols: Symbols,
  ) {}

  see(object: PyObject): Seen {
    const { heap, symbols } = this
    if (object === symbols.none) return 'None'
    if (object === symbols.true || object === symbols.false) return object === symbols.true ? 'True' : 'False'
    const flags = heap.flagsOf(object)
    if (flags & TYPE_FLAG.int) return this.integerText(object)
    if (flags & TYPE_FLAG.str) return quoted(heap.text(object))
    if (flags & (TYPE_FLAG.list | TYPE_FLAG.tuple | TYPE_FLAG.dict)) return object
    if (flags & FLAG.type) return `<class ${withoutModule(heap.nameOfType(object))}>`
    if (flags & FLAG.exception) return this.exceptionText(object)
    const layout = this.layoutOf(object)
    if (!READABLE.includes(layout)) return this.plainText(object, layout)
    return this.fractionText(object) ?? object
  }

  /** Functions, classes and modules, which would crowd out a file's data. */
  isDefinition(object: PyObject): boolean {
    if (this.heap.flagsOf(object) & FLAG.type) return true
    return /^(module|function|builtin_function_or_method|typing\..*)$/.test(this.layoutOf(object))
  }

  /** The name of the nearest type that is written in C. */
  layoutOf(object: PyObject): string {
    const { heap } = this
    const isInC = (type: PyObject): boolean => (heap.word(type + TYPE.flags) & FLAG.immutable) !== 0
    const type = heap.typeOf(object)
    return heap.nameOfType(isInC(type) ? type : (heap.basesOf(type).find(isInC) ?? type))
  }

  private nameOf(object: PyObject): string {
    return withoutModule(this.heap.nameOfType(this.heap.typeOf(object)))
  }

  private plainText(object: PyObject, layout: string): string {
    const { heap } = this
    switch (layout) {
      case 'float':
        return floatText(heap.machine.bytes.readDoubleLE(object + FLOAT.value))
      case 'bytes': {
        const start = object + BYTES.data
        const length = Math.min(heap.sizeOf(object), MAX_TEXT_LENGTH + 1)
        return `b${quoted(heap.machine.bytes.toString('latin1', start, start + length))}`
      }
      case 'range': {
        const bounds = [RANGE.start, RANGE.stop, RANGE.step].map((offset) => this.see(heap.word(object + offset)))
        return `range(${(bounds[2] === '1' ? bounds.slice(0, 2) : bounds).join(', ')})`
      }
      case 'function':
        return `<function ${shortened(heap.text(heap.word(object + FUNCTION.name)))}>`
      case 'builtin_function_or_method':
        return '<function>'
      default:
        return `<${this.nameOf(object)}>`
    }
  }

  private integerText(object: PyObject): string {
    const tag = this.heap.word(object + 4 * FIELD.integerTag)
    const count = tag >>> INTEGER.countShift
    const digit = (index: number): number => this.heap.word(object + 4 * (FIELD.integerDigits + index))
    const sign = (tag & INTEGER.signMask) === INTEGER.negative ? '-' : ''
    if (count <= 1) return count === 0 ? '0' : sign + digit(0)
    if (count > MAX_DIGITS) {
      return `${sign}<int of ${(count - 1) * INTEGER.digitBits + 32 - Math.clz32(digit(count - 1))} bits>`
    }
    let size = 0n
    for (let index = count - 1; index >= 0; index--) size = (size << BigInt(INTEGER.digitBits)) | BigInt(digit(index))
    return sign + size
  }

  private fractionText(object: PyObject): string | undefined {
    if (this.nameOf(object) !== 'Fraction') return undefined
    const slots = new Map(this.heap.slots(object))
    const parts = [slots.get('_numerator'), slots.get('_denominator')]
    const texts = parts.flatMap((part) =>
      part && this.heap.flagsOf(part) & TYPE_FLAG.int ? this.integerText(part) : [],
    )
    return texts.length === 2 ? `Fraction(${texts.join(', ')})` : undefined
  }

  private exceptionText(object: PyObject): string {
    const { heap } = this
    const args = heap.word(object + EXCEPTION.args)
    if (!args || heap.sizeOf(args) === 0) return `${this.nameOf(object)}()`
    const first = heap.tupleItem(args, 0)
    const text = heap.flagsOf(first) & (TYPE_FLAG.int | TYPE_FLAG.str) ? this.see(first) : '…'
    return `${this.nameOf(object)}(${text}${heap.sizeOf(args) > 1 ? ', …' : ''})`
  }

  describe(object: PyObject): Description {
    const { heap } = this
    const name = this.nameOf(object)
    const flags = heap.flagsOf(object)
    const list = (item: (index: number) => Seen) => describeSequence('list', name, heap.sizeOf(object), item)
    if (flags & TYPE_FLAG.list) return list((index) => this.see(heap.word(heap.word(object + LIST.items) + 4 * index)))
    if (flags & TYPE_FLAG.tuple) return this.describeTuple(object, name)
    const layout = this.layoutOf(object)
    if (flags & TYPE_FLAG.dict) {
      const pairs = layout === 'collections.OrderedDict' ? this.orderedPairs(object) : heap.pairs(object, MAX_ENTRIES)
      const entries = pairs.map(([key, value]): [Seen, Seen] => [this.see(key), this.see(value)])
      return { kind: 'map', name, entries, size: heap.word(object + DICT.used) }
    }
    switch (layout) {
      case 'set':
      case 'frozenset':
        return this.describeSet(object, name)
      case 'collections.deque':
        return list((index) => this.see(this.dequeItem(object, index)))
      case 'bytearray':
        return list((index) => `${heap.byte(heap.word(object + BYTE_ARRAY.start) + index)}`)
      case 'array.array': {
        const read = ARRAY_READERS[String.fromCharCode(heap.byte(heap.word(object + ARRAY.format)))]
        return list((index) => read?.(heap.machine.bytes, heap.word(object + ARRAY.items), index) ?? '?')
      }
      default:
        return this.describeInstance(object, name)
    }
  }

  /** Those of a dictionary's pairs whose keys are texts. */
  named(pairs: Pair[]): [name: string, value: PyObject][] {
    const { heap } = this
    return pairs.filter(([key]) => heap.flagsOf(key) & TYPE_FLAG.str).map(([key, value]) => [heap.text(key), value])
  }

  lookUp(dict: PyObject, name: string): PyObject | undefined {
    const { heap } = this
    const isName = (key: PyObject): boolean =>
      (heap.flagsOf(key) & TYPE_FLAG.str) !== 0 &&
      heap.word(key + TEXT.length) === name.length &&
      heap.text(key) === name
    return heap.pairs(dict, 10 * MAX_ENTRIES).find(([key]) => isName(key))?.[1]
  }

  private classAttribute(object: PyObject, name: string): PyObject | undefined {
    const { heap } = this
    for (const type of heap.basesOf(heap.typeOf(object))) {
      if (heap.word(type + TYPE.flags) & FLAG.immutable) return undefined
      const found = this.lookUp(heap.word(type + TYPE.dict), name)
      if (found) return found
    }
    return undefined
  }

  private describeTuple(object: PyObject, name: string): Description {
    const { heap } = this
    const tuple = describeSequence('tuple', name, heap.sizeOf(object), (i) => this.see(heap.tupleItem(object, i)))
    const fields = this.classAttribute(object, '_fields')
    if (!fields || !(heap.flagsOf(fields) & TYPE_FLAG.tuple) || heap.sizeOf(fields) !== tuple.size) return tuple
    const pairs = tuple.entries.map((_, i): Pair => [heap.tupleItem(fields, i), heap.tupleItem(object, i)])
    return { ...tuple, kind: 'object', entries: this.named(pairs).map(([key, value]) => [key, this.see(value)]) }
  }

  /** The order is in a list of nodes that have only keys. */
  private orderedPairs(object: PyObject): Pair[] {
    const { heap } = this
    const values = new Map(heap.pairs(object, 10 * MAX_ENTRIES))
    const pairs: Pair[] = []
    let node = heap.word(object + ORDERED_DICT.first)
    for (let passed = 0; node && passed < MAX_ENTRIES; passed++) {
      const value = values.get(heap.word(node))
      if (value) pairs.push([heap.word(node), value])
      node = heap.word(node + ORDERED_DICT.nextNode)
    }
    return pairs
  }

  private describeSet(object: PyObject, name: string): Description {
    const { heap } = this
    const places = Math.min(heap.word(object + SET.mask) + 1, MAX_SCANNED)
    const entries: Description['entries'] = []
    for (let place = 0; place < places && entries.length < MAX_ENTRIES; place++) {
      const entry = heap.word(object + SET.table) + place * SET.entryLength
      const isRemoved = heap.word(entry + 4) === -1
      if (!heap.word(entry) || isRemoved) continue
      const member = this.see(heap.word(entry))
      entries.push([member, member])
    }
    return { kind: 'set', name, entries, size: heap.word(object + SET.used) }
  }

  private dequeItem(object: PyObject, index: number): PyObject {
    const { heap } = this
    let block = heap.word(object + DEQUE.firstBlock)
    let place = heap.word(object + DEQUE.firstIndex) + index
    for (; place >= DEQUE.blockLength; place -= DEQUE.blockLength) block = heap.word(block + DEQUE.nextBlock)
    return heap.word(block + DEQUE.items + 4 * place)
  }

  private describeInstance(object: PyObject, name: string): Description {
    const fields = [...this.heap.slots(object), ...this.named(this.heap.attributes(object, 10 * MAX_ENTRIES))]
    if (fields.some(([, value]) => this.callsHost(value)) && this.isAmbient(object)) {
      return { kind: 'capability', name, entries: [], size: 0 }
    }
    const entries = fields.slice(0, MAX_ENTRIES).map(([key, value]): [Seen, Seen] => [key, this.see(value)])
    return { kind: 'object', name, entries, size: fields.length }
  }

  private callsHost(object: PyObject): boolean {
    const { heap } = this
    if (heap.flagsOf(object) & TYPE_FLAG.int || this.layoutOf(object) !== 'builtin_function_or_method') return false
    const definition = heap.word(object + BUILT_IN_FUNCTION.definition)
    return heap.word(definition + BUILT_IN_FUNCTION.entryInDefinition) === heap.machine.hostEntry
  }

  /** As `ambient_class` in guest/bridge.py makes them. */
  private isAmbient(object: PyObject): boolean {
    const module = this.classAttribute(object, '__module__')
    return module !== undefined && this.see(module) === "'builtins'"
  }

  /** The collector keeps the living in a doubly linked list. What it does not track counts as freed. */
  isAlive(object: PyObject): boolean {
    const link = object + OBJECT.collectorNext
    const next = this.heap.word(link) & ~3
    return (this.heap.word(next + OBJECT.collectorPrevious - OBJECT.collectorNext) & ~3) === link
  }
}
