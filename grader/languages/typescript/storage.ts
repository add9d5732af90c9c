import { allocate } from '../../sandbox/heap'
import { ABSENT, type COMPOSITE, COMPUTED, type Scalar, type StorageReader } from '../../sandbox/interpreter'
import type { Machine } from '../../sandbox/machine'
import { DESCRIPTOR, INDEX_ATOM, type QuickJs, type Symbols, TAG, type Value } from './quickjs'
import { payloadOf, type QuickJsValues, tagOf } from './values'

/** Asks only for property descriptors, and never asks a proxy: these are the two ways in which a read runs code. */
export class QuickJsStorage implements StorageReader<Value> {
  private readonly c: QuickJs
  /** Where QuickJS writes a descriptor. Every instance is read through a field, and the first such reader makes it. */
  private descriptor = 0

  constructor(
    private readonly machine: Machine<QuickJs>,
    private readonly symbols: Symbols,
    private readonly values: QuickJsValues,
  ) {
    this.c = machine.exports
  }

  whileStill<T>(work: () => T): T {
    return work()
  }

  scalar(value: Value): Scalar | typeof COMPOSITE {
    return this.values.scalar(value)
  }

  identity(value: Value): number | undefined {
    return this.values.isRecord(value) ? payloadOf(value) : undefined
  }

  fieldReader(name: string): (object: Value) => Value | typeof ABSENT | typeof COMPUTED {
    const atom = this.values.atom(name)
    this.descriptor ||= allocate(this.machine, DESCRIPTOR.size)
    return (object) => {
      for (let owner = object; tagOf(owner) === TAG.object;) {
        if (this.c.JS_IsProxy(owner)) return COMPUTED
        const found = this.ownProperty(owner, atom)
        if (found !== ABSENT) return found
        owner = this.c.JS_GetPrototype(this.symbols.context, owner)
        this.values.release(owner)
      }
      return ABSENT
    }
  }

  length(value: Value): number | undefined | typeof COMPUTED {
    if (this.c.JS_IsProxy(value)) return COMPUTED
    if (!this.c.JS_IsArray(value)) return undefined
    this.c.JS_GetLength(this.symbols.context, value, this.symbols.out)
    return this.machine.words[this.symbols.out >> 2] >>> 0
  }

  item(list: Value, index: number): Value | typeof ABSENT | typeof COMPUTED {
    return this.ownProperty(list, INDEX_ATOM | index)
  }

  private ownProperty(object: Value, atom: number): Value | typeof ABSENT | typeof COMPUTED {
    const { values, descriptor } = this
    if (this.c.JS_GetOwnProperty(this.symbols.context, descriptor, object, atom) <= 0) return ABSENT
    if (this.machine.words[descriptor >> 2] & DESCRIPTOR.isAccessor) {
      values.release(values.valueAt(descriptor + DESCRIPTOR.getter))
      values.release(values.valueAt(descriptor + DESCRIPTOR.setter))
      return COMPUTED
    }
    const value = values.valueAt(descriptor + DESCRIPTOR.value)
    // The object keeps it alive.
    values.release(value)
    return value
  }
}
