import { readCString } from '../../sandbox/heap'
import { ABSENT, COMPOSITE, COMPUTED, type Scalar, type StorageReader } from '../../sandbox/interpreter'
import type { Machine } from '../../sandbox/machine'
import { type CPython, FIELD, type PyObject, TYPE_FLAG } from './cpython'
import { snakeCase } from '../declarations'
import { identifier } from './spelling'
import type { PythonValues } from './values'

/** The descriptors behind `__slots__` and behind the fields of a named tuple. They only fetch what is stored. */
const PLAIN_DESCRIPTORS = ['member_descriptor', 'collections._tuplegetter']
const SUPPRESS_ERROR = 1

/** Goes past `__getattribute__`, `__getattr__` and the methods of a list, to what `object` and `list` themselves store. */
export class PythonStorage implements StorageReader<PyObject> {
  private readonly c: CPython
  /** For each name, whether each type has a descriptor that computes it. No type can change during one read. */
  private readonly computedIn: Map<PyObject, boolean>[] = []

  constructor(
    private readonly machine: Machine<CPython>,
    private readonly values: PythonValues,
  ) {
    this.c = machine.exports
  }

  /** A lookup could still meet a key with an `__eq__` of its own. With no recursion allowed, no Python frame starts. */
  whileStill<T>(work: () => T): T {
    const limit = this.c.Py_GetRecursionLimit()
    this.c.Py_SetRecursionLimit(0)
    try {
      return work()
    } finally {
      for (const types of this.computedIn) types.clear()
      if (!this.machine.exhausted) this.c.Py_SetRecursionLimit(limit)
    }
  }

  scalar(value: PyObject): Scalar | typeof COMPOSITE {
    const scalar = this.values.builtInScalar(value)
    return scalar === undefined ? COMPOSITE : scalar
  }

  identity(value: PyObject): number | undefined {
    const flags = this.values.flagsOf(value)
    const isBareList = flags & (TYPE_FLAG.list | TYPE_FLAG.tuple) && !(flags & TYPE_FLAG.heap)
    return isBareList || this.scalar(value) !== COMPOSITE ? undefined : value
  }

  fieldReader(name: string): (object: PyObject) => PyObject | typeof ABSENT | typeof COMPUTED {
    const { c, values } = this
    const attribute = values.intern(identifier(name))
    const key = values.intern(snakeCase(name))
    const computedIn = new Map<PyObject, boolean>()
    this.computedIn.push(computedIn)
    return (object) => {
      const flags = values.flagsOf(object)
      if (flags & TYPE_FLAG.dict && !(flags & TYPE_FLAG.heap)) return c.PyDict_GetItem(object, key) || ABSENT
      const type = values.typeOf(object)
      if (!computedIn.has(type)) computedIn.set(type, this.computes(type, attribute))
      if (computedIn.get(type)) return COMPUTED
      const field = c._PyObject_GenericGetAttrWithDict(object, attribute, 0, SUPPRESS_ERROR)
      if (!field) {
        c.PyErr_Clear()
        return ABSENT
      }
      // What nobody else refers to was made for this read, by a slot of a built-in type.
      const isStored = this.machine.words[(field >> 2) + FIELD.references] !== 1
      values.release(field)
      return isStored ? field : COMPUTED
    }
  }

  private computes(type: PyObject, attribute: PyObject): boolean {
    const found = this.c._PyType_Lookup(type, attribute)
    if (!found) return false
    const { words } = this.machine
    const foundType = this.values.typeOf(found) >> 2
    if (!words[foundType + FIELD.typeDescriptorGet]) return false
    return !PLAIN_DESCRIPTORS.includes(readCString(this.machine, words[foundType + FIELD.typeName]))
  }

  length(value: PyObject): number | undefined {
    const flags = this.values.flagsOf(value)
    if (flags & TYPE_FLAG.list) return this.c.PyList_Size(value)
    return flags & TYPE_FLAG.tuple ? this.c.PyTuple_Size(value) : undefined
  }

  item(list: PyObject, index: number): PyObject | typeof ABSENT {
    const isList = this.values.flagsOf(list) & TYPE_FLAG.list
    return (isList ? this.c.PyList_GetItem(list, index) : this.c.PyTuple_GetItem(list, index)) || ABSENT
  }
}
