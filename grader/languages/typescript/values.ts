import { allocate, copyIn, withCopy } from '../../sandbox/heap'
import { integerFromBytes, integerToBytes } from '../../sandbox/integers'
import { ABSENT, COMPOSITE, Raised, type Scalar, type ValueReader, type ValueWriter } from '../../sandbox/interpreter'
import type { Machine } from '../../sandbox/machine'
import type { Tally } from '../../sandbox/tally'
import type { CapabilityShape, Signature } from '../../shape'
import type { Prelude } from './guest/prelude'
import {
  DEFERRED_CLASSES,
  DOUBLE_BIAS,
  HOST_CALL_KIND,
  ORDINARY_PROPERTY,
  type QuickJs,
  type Symbols,
  TAG,
  type Value,
} from './quickjs'

// Three views of one value. Going through them is much faster than shifting bigints.
const whole = new BigInt64Array(1)
const halves = new Int32Array(whole.buffer)
const double = new Float64Array(whole.buffer)

export function pack(tag: number, payload: number): Value {
  halves[0] = payload
  halves[1] = tag
  return whole[0]
}

export function tagOf(value: Value): number {
  whole[0] = value
  return halves[1]
}

export function payloadOf(value: Value): number {
  whole[0] = value
  return halves[0]
}

/** Shifting limb by limb takes quadratic time, but up to here it is the faster way. */
const MAX_SHIFTED_LIMBS = 8

export const UNDEFINED = pack(TAG.undefined, 0)
export const NULL = pack(TAG.null, 0)

export class QuickJsValues implements ValueReader<Value>, ValueWriter<Value> {
  readonly booleansAreIntegers = false
  readonly nothing = undefined
  protected readonly c: QuickJs
  protected readonly context: number

  constructor(
    protected readonly machine: Machine<QuickJs>,
    protected readonly symbols: Symbols,
    private readonly tally: Tally,
  ) {
    this.c = machine.exports
    this.context = symbols.context
  }

  valueAt(address: number): Value {
    const { words } = this.machine
    return pack(words[(address >> 2) + 1], words[address >> 2])
  }

  private store(address: number, value: Value): void {
    whole[0] = value
    this.machine.words[address >> 2] = halves[0]
    this.machine.words[(address >> 2) + 1] = halves[1]
  }

  protected checked(value: Value): Value {
    if (tagOf(value) === TAG.exception) throw new Raised()
    return value
  }

  release(value: Value): void {
    const tag = tagOf(value)
    if (tag < 0 && tag >= TAG.bigint) this.c.JS_FreeValue(this.context, value)
  }

  private copyArguments(args: Value[]): number {
    const address = allocate(this.machine, 8 * args.length)
    for (let i = 0; i < args.length; i++) this.store(address + 8 * i, args[i])
    return address
  }

  invoke(callee: Value, args: Value[], self = UNDEFINED): Value {
    const address = this.copyArguments(args)
    const result = this.checked(this.c.JS_Call(this.context, callee, self, args.length, address))
    this.c.free(address)
    return result
  }

  construct(type: Value, args: Value[]): Value {
    const address = this.copyArguments(args)
    const instance = this.checked(this.c.JS_CallConstructor(this.context, type, args.length, address))
    this.c.free(address)
    return instance
  }

  methodCaller(name: string): (instance: Value, args: Value[]) => Value | undefined {
    const atom = this.atom(name)
    return (instance, args) => {
      const method = this.checked(this.c.JS_GetProperty(this.context, instance, atom))
      if (!this.c.JS_IsFunction(this.context, method)) return undefined
      const result = this.invoke(method, args, instance)
      this.release(method)
      return result
    }
  }

  /** Calls a function of guest/prelude.ts. */
  protected prelude(name: keyof Prelude, ...args: Value[]): Value {
    const helper = this.c.JS_GetProperty(this.context, pack(TAG.object, this.symbols.prelude), this.atom(name))
    return this.invoke(helper, args)
  }

  atom(name: string): number {
    return withCopy(this.machine, name, (address) => this.c.JS_NewAtom(this.context, address))
  }

  scalar(value: Value): Scalar | typeof COMPOSITE {
    const tag = tagOf(value)
    const payload = halves[0]
    switch (tag) {
      case TAG.int:
        return payload
      case TAG.shortBigint:
        return BigInt(payload)
      case TAG.bigint:
        return this.readBigint(payload)
      case TAG.boolean:
        return payload !== 0
      case TAG.null:
        return null
      case TAG.undefined:
        return undefined
      case TAG.string:
      case TAG.rope:
        return this.readString(value)
    }
    if (tag >= TAG.bigint && tag <= TAG.shortBigint) return COMPOSITE
    halves[1] = tag + DOUBLE_BIAS
    return double[0]
  }

  /** A count of 32-bit limbs, then the limbs in two's complement. */
  private readBigint(address: number): bigint {
    const { words, bytes } = this.machine
    const at = address >> 2
    const limbs = words[at]
    if (limbs === 2) return pack(words[at + 2], words[at + 1])
    if (limbs === 3 && words[at + 3] === 0) return BigInt.asUintN(64, pack(words[at + 2], words[at + 1]))
    this.tally.addInteger(32 * limbs)
    if (limbs > MAX_SHIFTED_LIMBS) return integerFromBytes(bytes.subarray(address + 4, address + 4 + 4 * limbs))
    let value = BigInt(words[at + limbs])
    for (let i = limbs - 1; i > 0; i--) value = (value << 32n) | BigInt(words[at + i] >>> 0)
    return value
  }

  private readString(value: Value): string {
    const address = this.c.JS_ToCStringLenUTF16(this.context, this.symbols.out, value)
    if (!address) throw new Raised()
    const length = this.machine.words[this.symbols.out >> 2]
    this.tally.addText(length)
    const text = this.machine.bytes.toString('utf16le', address, address + 2 * length)
    this.c.JS_FreeCStringUTF16(this.context, address)
    return text
  }

  mapItems<T>(value: Value, read: (item: Value, index: number) => T): T[] | undefined {
    const { c, context } = this
    if (!c.JS_IsArray(value) && c.JS_GetTypedArrayType(value) < 0) return undefined
    if (c.JS_GetLength(context, value, this.symbols.out) < 0) throw new Raised()
    const length = this.machine.words[this.symbols.out >> 2] >>> 0
    const items: T[] = []
    for (let i = 0; i < length; i++) {
      const item = this.checked(c.JS_GetPropertyUint32(context, value, i))
      items.push(read(item, i))
      this.release(item)
    }
    return items
  }

  readCollection<T>(kind: 'set' | 'map', value: Value, read: (items: Value) => T): T | undefined {
    const items = this.prelude(kind === 'set' ? 'itemsOfSet' : 'pairsOfMap', value)
    if (tagOf(items) !== TAG.object) return undefined
    const result = read(items)
    this.release(items)
    return result
  }

  isNull(value: Value): boolean {
    return tagOf(value) === TAG.null
  }

  isRecord(value: Value): boolean {
    return tagOf(value) === TAG.object && !this.c.JS_IsArray(value)
  }

  isDeferred(value: Value): boolean {
    return tagOf(value) === TAG.object && DEFERRED_CLASSES.includes(this.c.JS_GetClassID(value))
  }

  fieldReader<T>(name: string, read: (field: Value) => T): (record: Value) => T | typeof ABSENT {
    const atom = this.atom(name)
    return (record) => {
      const field = this.checked(this.c.JS_GetProperty(this.context, record, atom))
      if (tagOf(field) === TAG.undefined) return ABSENT
      const result = read(field)
      this.release(field)
      return result
    }
  }

  fromScalar(value: Scalar): Value {
    switch (typeof value) {
      case 'bigint':
        return this.fromBigint(value)
      case 'number':
        return this.c.JS_NewNumber(this.context, value)
      case 'boolean':
        return pack(TAG.boolean, Number(value))
      case 'string':
        return withCopy(this.machine, Buffer.from(value, 'utf16le'), (address) =>
          this.checked(this.c.JS_NewStringUTF16(this.context, address, value.length)),
        )
      default:
        return value === null ? NULL : UNDEFINED
    }
  }

  private fromBigint(value: bigint): Value {
    const { c, context } = this
    if (BigInt.asIntN(64, value) === value) return this.checked(c.JS_NewBigInt64(context, value))
    if (BigInt.asUintN(64, value) === value) return this.checked(c.JS_NewBigUint64(context, value))
    const bytes = integerToBytes(value)
    const cell = withCopy(this.machine, bytes, (address) => c.qjs_new_big_int_bytes(address, bytes.length))
    const made = this.valueAt(cell)
    c.free(cell)
    return this.checked(made)
  }

  fromInteger(value: number): Value {
    return (value | 0) === value ? pack(TAG.int, value) : this.c.JS_NewNumber(this.context, value)
  }

  fromItems(length: number, item: (index: number) => Value): Value {
    const address = allocate(this.machine, 8 * length)
    for (let i = 0; i < length; i++) this.store(address + 8 * i, item(i))
    const array = this.checked(this.c.JS_NewArrayFrom(this.context, length, address))
    this.c.free(address)
    return array
  }

  fromCollection(kind: 'set' | 'map', items: Value): Value {
    const collection = this.prelude(kind === 'set' ? 'makeSet' : 'makeMap', items)
    this.release(items)
    return collection
  }

  recordMaker(names: string[]): (fields: Value[]) => Value {
    const atoms = names.map((name) => this.atom(name))
    return (fields) => {
      const record = this.checked(this.c.JS_NewObject(this.context))
      for (let i = 0; i < atoms.length; i++) {
        this.c.JS_DefinePropertyValue(this.context, record, atoms[i], fields[i], ORDINARY_PROPERTY)
      }
      return record
    }
  }

  capabilityMaker({ properties, methods }: CapabilityShape): (members: Value[]) => Value {
    return this.recordMaker([...properties, ...methods].map((member) => member.name))
  }

  functionMaker({ name, params }: Pick<Signature, 'name' | 'params'>): (handle: number) => Value {
    const { c, context, machine } = this
    const address = copyIn(machine, name)
    // With the atom alive, making a function only has to look its name up.
    c.JS_NewAtom(context, address)
    return (handle) =>
      this.checked(c.JS_NewCFunction2(context, machine.hostEntry, address, params.length, HOST_CALL_KIND, handle))
  }
}
