import { describeSequence, type Description, MAX_ENTRIES, type Seen, shortened } from '../../../sandbox/inspector'
import { integerFromBytes } from '../../../sandbox/integers'
import { DOUBLE_BIAS, INDEX_ATOM, TAG } from '../quickjs'
import { MAX_SCANNED, type Property, type QuickJsHeap } from './heap'
import {
  ARRAY,
  C_FUNCTION,
  CLASS,
  FIRST_TYPED_ARRAY_CLASS,
  FUNCTION_CLASSES,
  LINK,
  MAP,
  MAP_RECORD,
  OBJECT,
} from './layout'

/** Of 32 bits each: about as many as a text has room for. */
const MAX_LIMBS = 12
const MAX_PROTOTYPES = 5
/** A plain object with this many functions among its first properties is taken for a module. */
const FUNCTIONS_OF_MODULE = 3

/** In the order of their classes. Arrays of 16-bit floats are not read. */
const TYPED_ARRAYS: (((bytes: Buffer, items: number, index: number) => string) | undefined)[] = [
  (bytes, items, index) => `${bytes.readUInt8(items + index)}`,
  (bytes, items, index) => `${bytes.readInt8(items + index)}`,
  (bytes, items, index) => `${bytes.readUInt8(items + index)}`,
  (bytes, items, index) => `${bytes.readInt16LE(items + 2 * index)}`,
  (bytes, items, index) => `${bytes.readUInt16LE(items + 2 * index)}`,
  (bytes, items, index) => `${bytes.readInt32LE(items + 4 * index)}`,
  (bytes, items, index) => `${bytes.readUInt32LE(items + 4 * index)}`,
  (bytes, items, index) => `${bytes.readBigInt64LE(items + 8 * index)}n`,
  (bytes, items, index) => `${bytes.readBigUInt64LE(items + 8 * index)}n`,
  undefined,
  (bytes, items, index) => `${bytes.readFloatLE(items + 4 * index)}`,
  (bytes, items, index) => `${bytes.readDoubleLE(items + 8 * index)}`,
]
const READABLE_CLASSES: number[] = [CLASS.object, CLASS.array, CLASS.arguments, CLASS.map, CLASS.set]

const halves = new Int32Array(2)
const double = new Float64Array(halves.buffer)

export interface Surroundings {
  /** The type of the capability that has the method with this handle. */
  capabilityOf(handle: number): string | undefined
  /** Whether a private field, known by its symbol, may be shown. */
  mayShow(symbol: number): boolean
}

/** Shows what objects store. It passes by getters, proxies and whatever a prototype overrides. */
export class QuickJsObjects {
  /** By prototype. Its shape tells whether that is still the same one. */
  private readonly classNames = new Map<number, { shape: number; name: string }>()

  constructor(
    private readonly heap: QuickJsHeap,
    private readonly surroundings: Surroundings,
  ) {}

  seeAt(value: number): Seen {
    return this.see(this.heap.tagAt(value), this.heap.word(value))
  }

  see(tag: number, payload: number): Seen {
    switch (tag) {
      case TAG.int:
        return `${payload}`
      case TAG.shortBigint:
        return `${payload}n`
      case TAG.bigint:
        return this.bigintText(payload)
      case TAG.boolean:
        return payload ? 'true' : 'false'
      case TAG.null:
        return 'null'
      case TAG.string:
      case TAG.rope:
        return JSON.stringify(shortened(this.heap.text(tag, payload)))
      case TAG.symbol:
        return `Symbol(${shortened(this.heap.text(TAG.string, payload))})`
      case TAG.object:
        return this.seeObject(payload)
    }
    if (tag >= TAG.bigint && tag <= TAG.shortBigint) return 'undefined'
    halves[0] = payload
    halves[1] = tag + DOUBLE_BIAS
    return Object.is(double[0], -0) ? '-0' : `${double[0]}`
  }

  private bigintText(address: number): string {
    const limbs = this.heap.word(address)
    if (limbs > MAX_LIMBS) return `<bigint of about ${32 * limbs} bits>`
    return `${integerFromBytes(this.heap.machine.bytes.subarray(address + 4, address + 4 + 4 * limbs))}n`
  }

  private seeObject(object: number): Seen {
    const { heap } = this
    const kind = heap.classOf(object)
    if (READABLE_CLASSES.includes(kind) || TYPED_ARRAYS[kind - FIRST_TYPED_ARRAY_CLASS]) return object
    if (FUNCTION_CLASSES.includes(kind)) return `<function ${heap.ownText(object, 'name') || 'without a name'}>`
    if (kind === CLASS.error) return `${this.nameOf(object)}: ${shortened(heap.ownText(object, 'message') ?? '')}`
    return kind === CLASS.proxy ? '<Proxy>' : `<${this.nameOf(object)}>`
  }

  /** Functions, classes and what `require` gives, which would crowd out a file's data. */
  isDefinition(value: number): boolean {
    const { heap } = this
    const object = heap.objectAt(value)
    if (!object) return false
    const isFunction = (other: number): boolean => other !== 0 && FUNCTION_CLASSES.includes(heap.classOf(other))
    if (heap.classOf(object) !== CLASS.object) return isFunction(object)
    const first = heap.properties(object, 2 * FUNCTIONS_OF_MODULE)
    if (first.some(({ atom }) => heap.atomText(atom) === '__esModule')) return true
    const functions = first.filter((property) => isFunction(heap.objectAt(property.value))).length
    return (
      functions >= FUNCTIONS_OF_MODULE &&
      this.nameOf(object) === 'Object' &&
      !this.capabilityWith(heap.properties(object, MAX_ENTRIES))
    )
  }

  private nameOf(object: number): string {
    const prototype = this.heap.prototypeOf(object)
    const shape = this.heap.word(prototype + OBJECT.shape)
    const known = this.classNames.get(prototype)
    if (known?.shape === shape) return known.name
    const name = this.nameOfClass(prototype)
    this.classNames.set(prototype, { shape, name })
    return name
  }

  private nameOfClass(prototype: number): string {
    const { heap } = this
    for (let passed = 0; prototype && passed < MAX_PROTOTYPES; passed++) {
      const name = heap.ownText(heap.objectAt(heap.ownValue(prototype, 'constructor')), 'name')
      if (name) return name
      prototype = heap.prototypeOf(prototype)
    }
    return 'Object'
  }

  describe(object: number): Description {
    const { heap } = this
    const kind = heap.classOf(object)
    const name = this.nameOf(object)
    if (kind === CLASS.array || kind === CLASS.arguments) return this.describeArray(object, name)
    if (kind === CLASS.map || kind === CLASS.set) {
      return this.describeCollection(object, name, kind === CLASS.map ? 'map' : 'set')
    }
    const read = TYPED_ARRAYS[kind - FIRST_TYPED_ARRAY_CLASS]
    if (!read) return this.describeFields(object, name)
    const items = heap.word(object + ARRAY.items)
    return describeSequence('list', name, heap.word(object + ARRAY.count), (i) => read(heap.machine.bytes, items, i))
  }

  /** A dense array has its items in a row. Any other has them as properties. The first property is the length. */
  private describeArray(object: number, name: string): Description {
    const { heap } = this
    const dense = heap.word(object + ARRAY.count)
    const items = heap.word(object + ARRAY.items)
    const size =
      heap.classOf(object) === CLASS.array ? Number(this.seeAt(heap.word(object + OBJECT.properties))) : dense
    const scattered = size > dense ? heap.properties(object, MAX_SCANNED) : []
    const byAtom = new Map(scattered.map((property) => [property.atom, property]))
    const hole = heap.propertyCount(object) > MAX_SCANNED ? '…' : '<empty>'
    return describeSequence('list', name, size, (index) => {
      if (index < dense) return this.seeAt(items + 8 * index)
      const property = byAtom.get(INDEX_ATOM | index)
      return property ? this.seeProperty(property) : hole
    })
  }

  private describeCollection(object: number, name: string, kind: 'map' | 'set'): Description {
    const { heap } = this
    const state = heap.word(object + MAP.state)
    const head = state + MAP.records
    const entries: Description['entries'] = []
    let link = heap.word(head + LINK.next)
    for (let passed = 0; link !== head && passed < MAX_SCANNED && entries.length < MAX_ENTRIES; passed++) {
      const record = link - MAP_RECORD.link
      link = heap.word(link + LINK.next)
      if (heap.machine.bytes[record + MAP_RECORD.isRemoved]) continue
      const key = this.seeAt(record + MAP_RECORD.key)
      entries.push([key, kind === 'set' ? key : this.seeAt(record + MAP_RECORD.value)])
    }
    return { kind, name, entries, size: heap.word(state + MAP.count) }
  }

  private describeFields(object: number, name: string): Description {
    const { heap } = this
    const properties = heap.properties(object, MAX_ENTRIES)
    const capability = name === 'Object' ? this.capabilityWith(properties) : undefined
    if (capability) return { kind: 'capability', name: capability, entries: [], size: 0 }
    const entries = properties.flatMap((property): Description['entries'] => {
      const key = this.keyOf(property.atom)
      return key === undefined ? [] : [[key, this.seeProperty(property)]]
    })
    return { kind: 'object', name, entries, size: heap.propertyCount(object) - properties.length + entries.length }
  }

  /** A private field's key is a symbol too. So is the brand that private methods leave, which is nobody's data. */
  private keyOf(atom: number): string | undefined {
    const text = this.heap.atomText(atom)
    if (!this.heap.isSymbol(atom)) return text
    if (!text.startsWith('#')) return text === '<brand>' ? undefined : `[${text}]`
    return this.surroundings.mayShow(this.heap.targetOf(atom)) ? text : undefined
  }

  private seeProperty({ value, isAccessor }: Property): Seen {
    if (value) return this.seeAt(value)
    return isAccessor ? '<getter>' : '<function>'
  }

  /** A capability's methods are its last properties. */
  private capabilityWith(properties: Property[]): string | undefined {
    const { heap } = this
    const last = properties.at(-1)
    const method = heap.objectAt(last?.value ?? 0)
    if (!last || !method || heap.classOf(method) !== CLASS.cFunction) return undefined
    if (heap.word(method + C_FUNCTION.entry) !== heap.machine.hostEntry) return undefined
    if (heap.ownText(method, 'name') !== heap.atomText(last.atom)) return undefined
    return this.surroundings.capabilityOf(heap.machine.bytes.readInt16LE(method + C_FUNCTION.handle))
  }

  /** The collector keeps the living in a doubly linked list. */
  isAlive(object: number): boolean {
    return this.heap.word(this.heap.word(object + LINK.next) + LINK.previous) === object
  }
}
