import type { Shape } from '../shape'
import type { Scalar, ValueWriter } from './interpreter'

export type Write<V> = (value: unknown) => V

const BIGINT: Shape = { kind: 'bigint' }

/** Making an empty set or map takes about as long as copying this many items. */
const COLLECTION_OVERHEAD = 4

/** A value of the wrong type is the checker's mistake, so it must not reach a student as a puzzling exception. */
function expect(fits: boolean, value: unknown, shape: Shape): void {
  if (!fits) throw new TypeError(`The checker passed ${typeof value} ${String(value)} as ${shape.kind}`)
}

/**
 * Compiles a shape of plain data to a function that copies a host value into the guest. `announce` hears how many
 * items or characters are about to be copied.
 */
export function compileWriter<V>(
  shape: Shape,
  guest: ValueWriter<V>,
  announce?: (size: number) => void,
  named: Record<string, Write<V>> = {},
): Write<V> {
  const compile = (inner: Shape) => compileWriter(inner, guest, announce, named)
  const scalar = (type: string) => (value: unknown) => {
    expect(typeof value === type, value, shape)
    if (typeof value === 'string') announce?.(value.length >> 4)
    return guest.fromScalar(value as Scalar)
  }
  switch (shape.kind) {
    case 'bigint':
      return scalar('bigint')
    case 'int':
      return (value) => {
        expect(Number.isSafeInteger(value), value, shape)
        return guest.fromInteger(value as number)
      }
    case 'float':
      return scalar('number')
    case 'orInfinity': {
      const write = compile(shape.of)
      return (value) => (value === Infinity || value === -Infinity ? guest.fromScalar(value) : write(value))
    }
    case 'boolean':
      return scalar('boolean')
    case 'string':
    case 'enum':
      return scalar('string')
    case 'void':
      return () => guest.fromScalar(undefined)
    case 'fraction':
      return compile({ kind: 'tuple', items: [BIGINT, BIGINT] })
    case 'nullable': {
      const write = compile(shape.of)
      return (value) => (value === null ? guest.fromScalar(null) : write(value))
    }
    case 'array': {
      const write = compile(shape.of)
      return (value) => {
        const items = value as ArrayLike<unknown>
        expect(typeof items?.length === 'number', value, shape)
        announce?.(items.length)
        return guest.fromItems(items.length, (i) => write(items[i]))
      }
    }
    case 'tuple': {
      const writes = shape.items.map(compile)
      return (value) => {
        announce?.(writes.length)
        return guest.fromItems(writes.length, (i) => writes[i]((value as unknown[])[i]))
      }
    }
    case 'set':
    case 'map': {
      const item: Shape = shape.kind === 'set' ? shape.of : { kind: 'tuple', items: [shape.key, shape.value] }
      const write = compile({ kind: 'array', of: item })
      return (value) => {
        expect(value instanceof (shape.kind === 'set' ? Set : Map), value, shape)
        const items = [...(value as Iterable<unknown>)]
        announce?.(COLLECTION_OVERHEAD + items.length)
        return guest.fromCollection(shape.kind, write(items))
      }
    }
    case 'named': {
      const write: Write<V> = compileWriter(shape.of, guest, announce, {
        ...named,
        [shape.name]: (value) => write(value),
      })
      return write
    }
    case 'recursion':
      return named[shape.name]
    case 'object': {
      const make = guest.recordMaker(shape.fields.map((field) => field.name))
      const fields = shape.fields.map((field) => ({ name: field.name, write: compile(field.shape) }))
      return (value) => {
        announce?.(fields.length)
        return make(fields.map(({ name, write }) => write((value as Record<string, unknown>)[name])))
      }
    }
    case 'capability':
    case 'callback':
      throw new Error(`A ${shape.kind} can only be a direct argument of an exported function`)
  }
}
