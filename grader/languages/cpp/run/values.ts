import { ABSENT, COMPOSITE, type Scalar, type ValueReader } from '../../../sandbox/interpreter'

const isComposite = (value: unknown): value is object => typeof value === 'object' && value !== null

/** A compiled guest holds no values for the host. They are plain data on this side, which `wire.ts` copies whole. */
export class PlainValues implements ValueReader<unknown> {
  readonly booleansAreIntegers = false
  readonly nothing = undefined

  scalar(value: unknown): Scalar | typeof COMPOSITE {
    return isComposite(value) ? COMPOSITE : (value as Scalar)
  }

  mapItems<T>(value: unknown, read: (item: unknown, index: number) => T): T[] | undefined {
    return Array.isArray(value) ? value.map(read) : undefined
  }

  readCollection<T>(_kind: 'set' | 'map', value: unknown, read: (items: unknown) => T): T {
    return read(value)
  }

  isNull(value: unknown): boolean {
    return value === null
  }

  isRecord(value: unknown): boolean {
    return isComposite(value)
  }

  fieldReader<T>(name: string, read: (field: unknown) => T): (record: unknown) => T | typeof ABSENT {
    return (record) => (name in (record as object) ? read((record as Record<string, unknown>)[name]) : ABSENT)
  }

  isDeferred(): boolean {
    return false
  }

  fromScalar(value: Scalar): unknown {
    return value
  }

  fromInteger(value: number): unknown {
    return value
  }

  fromItems(length: number, item: (index: number) => unknown): unknown {
    const items = new Array(length)
    for (let index = 0; index < length; index++) items[index] = item(index)
    return items
  }

  fromCollection(_kind: 'set' | 'map', items: unknown): unknown {
    return items
  }

  recordMaker(): (fields: unknown[]) => unknown {
    return (fields) => fields
  }

  capabilityMaker(): (members: unknown[]) => unknown {
    return (members) => members
  }

  release(): void {}
}
