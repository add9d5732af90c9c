import { allocate, copyIn, withCopy } from '../../sandbox/heap'
import { integerFromBytes, integerToBytes } from '../../sandbox/integers'
import { ABSENT, COMPOSITE, Raised, type Scalar, type ValueReader, type ValueWriter } from '../../sandbox/interpreter'
import type { Machine } from '../../sandbox/machine'
import { MAX_VALUE_SIZE, type Tally } from '../../sandbox/tally'
import type { CapabilityShape, Signature } from '../../shape'
import {
  type CPython,
  FIELD,
  HOST_CALL_FLAGS,
  INTEGER,
  LITTLE_ENDIAN,
  type PyObject,
  type Symbols,
  TYPE_FLAG,
} from './cpython'
import { snakeCase } from '../declarations'
import { identifier } from './spelling'

const DIGIT_BITS = BigInt(INTEGER.digitBits)
const CONTAINER = TYPE_FLAG.list | TYPE_FLAG.tuple | TYPE_FLAG.dict

/** The built-in types and their subclasses are handled here; guest/bridge.py turns the rarer ones into those. */
export class PythonValues implements ValueReader<PyObject>, ValueWriter<PyObject> {
  readonly booleansAreIntegers = true
  readonly nothing = null
  protected readonly c: CPython

  constructor(
    protected readonly machine: Machine<CPython>,
    protected readonly symbols: Symbols,
    private readonly tally: Tally,
  ) {
    this.c = machine.exports
  }

  protected checked(result: PyObject): PyObject {
    if (!result) throw new Raised()
    return result
  }

  release(value: PyObject): void {
    this.c.Py_DecRef(value)
  }

  invoke(callee: PyObject, args: PyObject[]): PyObject {
    const address = allocate(this.machine, 4 * args.length)
    for (let i = 0; i < args.length; i++) this.machine.words[(address >> 2) + i] = args[i]
    const result = this.checked(this.c.PyObject_Vectorcall(callee, address, args.length, 0))
    this.c.free(address)
    return result
  }

  construct(type: PyObject, args: PyObject[]): PyObject {
    return this.invoke(type, args)
  }

  methodCaller(name: string): (instance: PyObject, args: PyObject[]) => PyObject | undefined {
    const attribute = this.intern(identifier(name))
    return (instance, args) => {
      const method = this.c.PyObject_GetAttr(instance, attribute)
      if (!method || !this.c.PyCallable_Check(method)) return void this.c.PyErr_Clear()
      const result = this.invoke(method, args)
      this.release(method)
      return result
    }
  }

  intern(name: string): PyObject {
    return this.checked(withCopy(this.machine, name, this.c.PyUnicode_InternFromString))
  }

  /** Calls a function of guest/bridge.py. */
  protected bridge(name: string, ...args: PyObject[]): PyObject {
    const helper = withCopy(this.machine, name, (text) => this.c.PyObject_GetAttrString(this.symbols.bridge, text))
    return this.invoke(this.checked(helper), args)
  }

  /** Reads a new reference and lets go of it. Undefined when it is `None`. */
  private consume<T>(value: PyObject, read: (value: PyObject) => T): T | undefined {
    if (value === this.symbols.none) return undefined
    const result = read(value)
    this.release(value)
    return result
  }

  typeOf(value: PyObject): PyObject {
    return this.machine.words[(value >> 2) + FIELD.type]
  }

  flagsOf(value: PyObject): number {
    return this.machine.words[(this.typeOf(value) >> 2) + FIELD.typeFlags]
  }

  /** Undefined for a value that only its own code could turn into a number. */
  builtInScalar(value: PyObject): Scalar | typeof COMPOSITE {
    const { symbols } = this
    if (value === symbols.none) return null
    if (value === symbols.true || value === symbols.false) return value === symbols.true
    const flags = this.flagsOf(value)
    if (flags & TYPE_FLAG.int) return this.readInteger(value)
    if (flags & TYPE_FLAG.str) return this.readString(value)
    if (flags & CONTAINER) return COMPOSITE
    if (this.c.PyType_IsSubtype(this.typeOf(value), symbols.floatType)) return this.c.PyFloat_AsDouble(value)
    return undefined
  }

  scalar(value: PyObject, inexact = false): Scalar | typeof COMPOSITE {
    const builtIn = this.builtInScalar(value)
    if (builtIn !== undefined) return builtIn
    const number = this.bridge('as_number', value, this.fromScalar(inexact))
    return this.consume(number, (converted) => this.scalar(converted)) ?? COMPOSITE
  }

  private readInteger(value: PyObject): number | bigint {
    const { words } = this.machine
    const tag = words[(value >> 2) + FIELD.integerTag]
    const digits = tag >>> INTEGER.countShift
    const at = (value >> 2) + FIELD.integerDigits
    const negative = (tag & INTEGER.signMask) === INTEGER.negative
    if (digits <= 1) return digits === 0 ? 0 : negative ? -words[at] : words[at]
    if (digits <= 8) {
      let magnitude = BigInt(words[at + digits - 1])
      for (let i = digits - 2; i >= 0; i--) magnitude = (magnitude << DIGIT_BITS) | BigInt(words[at + i])
      return negative ? -magnitude : magnitude
    }
    this.tally.addInteger(digits * INTEGER.digitBits)
    const length = 4 * digits + 1
    const address = allocate(this.machine, length)
    this.c.PyLong_AsNativeBytes(value, address, length, LITTLE_ENDIAN)
    const integer = integerFromBytes(this.machine.bytes.subarray(address, address + length))
    this.c.free(address)
    return integer
  }

  private readString(value: PyObject): string {
    const { c, symbols } = this
    this.tally.addText(c.PyUnicode_GetLength(value))
    const encoded = this.checked(c.PyUnicode_AsEncodedString(value, symbols.utf16, symbols.surrogatePass))
    const start = c.PyBytes_AsString(encoded)
    // The first two bytes are a byte-order mark.
    const text = this.machine.bytes.toString('utf16le', start + 2, start + c.PyBytes_Size(encoded))
    this.release(encoded)
    return text
  }

  /** Reads from a copy, since reading an item can run code that changes the list. */
  mapItems<T>(value: PyObject, read: (item: PyObject, index: number) => T): T[] | undefined {
    const { c } = this
    const isPlain = this.flagsOf(value) & (TYPE_FLAG.list | TYPE_FLAG.tuple)
    const copy = isPlain
      ? this.checked(c.PySequence_Tuple(value))
      : this.bridge('as_tuple', value, this.fromInteger(MAX_VALUE_SIZE + 1))
    return this.consume(copy, (tuple) => {
      const items: T[] = []
      for (let i = 0, length = c.PyTuple_Size(tuple); i < length; i++) items.push(read(c.PyTuple_GetItem(tuple, i), i))
      return items
    })
  }

  readFraction<T>(value: PyObject, read: (pair: PyObject) => T): T | undefined {
    return this.flagsOf(value) & CONTAINER ? undefined : this.consume(this.bridge('as_ratio', value), read)
  }

  readCollection<T>(kind: 'set' | 'map', value: PyObject, read: (items: PyObject) => T): T | undefined {
    return this.consume(this.bridge(kind === 'set' ? 'items_of_set' : 'pairs_of_map', value), read)
  }

  isNull(value: PyObject): boolean {
    return value === this.symbols.none
  }

  isRecord(value: PyObject): boolean {
    return (this.flagsOf(value) & TYPE_FLAG.dict) !== 0 || this.bridge('has_fields', value) === this.symbols.true
  }

  isDeferred(value: PyObject): boolean {
    if (value === this.symbols.none || this.flagsOf(value) & (CONTAINER | TYPE_FLAG.int)) return false
    return this.bridge('is_deferred', value) === this.symbols.true
  }

  fieldReader<T>(name: string, read: (field: PyObject) => T): (record: PyObject) => T | typeof ABSENT {
    const { c } = this
    const key = this.intern(snakeCase(name))
    const attribute = this.intern(identifier(name))
    return (record) => {
      const isDict = this.flagsOf(record) & TYPE_FLAG.dict
      const field = isDict ? c.PyDict_GetItem(record, key) : c.PyObject_GetAttr(record, attribute)
      if (!field) {
        c.PyErr_Clear()
        return ABSENT
      }
      if (isDict) c.Py_IncRef(field)
      const result = read(field)
      this.release(field)
      return result
    }
  }

  /** `None`, `True` and `False` are immortal, so their references need no counting. */
  fromScalar(value: Scalar): PyObject {
    const { c, symbols } = this
    switch (typeof value) {
      case 'bigint':
        return this.checked(this.fromBigint(value))
      case 'number':
        return this.checked(c.PyFloat_FromDouble(value))
      case 'boolean':
        return value ? symbols.true : symbols.false
      case 'string':
        return withCopy(this.machine, Buffer.from(value, 'utf16le'), (address) =>
          this.checked(c.PyUnicode_DecodeUTF16(address, 2 * value.length, symbols.surrogatePass, symbols.byteOrder)),
        )
      default:
        return symbols.none
    }
  }

  private fromBigint(value: bigint): PyObject {
    if (BigInt.asIntN(64, value) === value) return this.c.PyLong_FromLongLong(value)
    if (BigInt.asUintN(64, value) === value) return this.c.PyLong_FromUnsignedLongLong(value)
    const bytes = integerToBytes(value)
    return withCopy(this.machine, bytes, (address) =>
      this.c.PyLong_FromNativeBytes(address, bytes.length, LITTLE_ENDIAN),
    )
  }

  fromInteger(value: number): PyObject {
    return this.checked((value | 0) === value ? this.c.PyLong_FromLong(value) : this.fromBigint(BigInt(value)))
  }

  fromItems(length: number, item: (index: number) => PyObject): PyObject {
    const list = this.checked(this.c.PyList_New(length))
    for (let i = 0; i < length; i++) this.c.PyList_SetItem(list, i, item(i))
    return list
  }

  fromCollection(kind: 'set' | 'map', items: PyObject): PyObject {
    const collection = this.bridge(kind === 'set' ? 'make_set' : 'make_map', items)
    this.release(items)
    return collection
  }

  private filler(
    names: string[],
    create: () => PyObject,
    set: CPython['PyDict_SetItem'],
  ): (values: PyObject[]) => PyObject {
    const keys = names.map((name) => this.intern(name))
    return (values) => {
      const target = this.checked(create())
      for (let i = 0; i < keys.length; i++) {
        if (set(target, keys[i], values[i]) < 0) throw new Raised()
        this.release(values[i])
      }
      return target
    }
  }

  recordMaker(names: string[]): (fields: PyObject[]) => PyObject {
    return this.filler(names.map(snakeCase), this.c.PyDict_New, this.c.PyDict_SetItem)
  }

  capabilityMaker({ name, properties, methods }: CapabilityShape): (members: PyObject[]) => PyObject {
    const type = this.bridge('ambient_class', this.intern(name))
    const names = [...properties, ...methods].map((member) => identifier(member.name))
    return this.filler(names, () => this.c.PyObject_Vectorcall(type, 0, 0, 0), this.c.PyObject_SetAttr)
  }

  functionMaker({ name }: Pick<Signature, 'name'>): (handle: number) => PyObject {
    const { c, machine } = this
    const fields = Int32Array.of(copyIn(machine, identifier(name)), machine.hostEntry, HOST_CALL_FLAGS, 0)
    const definition = copyIn(machine, new Uint8Array(fields.buffer))
    return (handle) => {
      // A float, because two functions are equal when they share this object, and small integers are shared.
      const self = this.fromScalar(handle)
      const made = this.checked(c.PyCFunction_NewEx(definition, self, 0))
      this.release(self)
      return made
    }
  }
}
