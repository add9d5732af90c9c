import type { Shape } from '../shape'
import { ABSENT, COMPOSITE, type ValueReader } from './interpreter'
import { MAX_VALUE_DEPTH, type Tally, TooDeep } from './tally'

/** A value that does not have its declared shape. The guest still holds `value`, for describing it. */
export class Mismatch<V> {
  readonly path: (string | number)[] = []
  constructor(
    readonly problem: 'type' | 'unsafe' | 'zero' | 'absent' | 'deferred',
    public shape: Shape,
    readonly value: V,
  ) {}
}

export type Read<V> = (value: V) => unknown

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER)
const INTEGER: Shape = { kind: 'bigint' }

function within<V>(step: string | number, read: Read<V>, value: V): unknown {
  try {
    return read(value)
  } catch (error) {
    if (error instanceof Mismatch) error.path.unshift(step)
    throw error
  }
}

const SCALAR_KINDS = ['bigint', 'int', 'float', 'orInfinity', 'boolean', 'string', 'enum'] as const
type ScalarShape = Extract<Shape, { kind: (typeof SCALAR_KINDS)[number] }>

export const isScalarShape = (shape: Shape): shape is ScalarShape => SCALAR_KINDS.some((kind) => kind === shape.kind)

export function compileScalarReader<V>(
  shape: ScalarShape,
  guest: Pick<ValueReader<V>, 'scalar' | 'booleansAreIntegers'>,
): Read<V> {
  const refuse = (value: V, problem: Mismatch<V>['problem'] = 'type'): never => {
    throw new Mismatch(problem, shape, value)
  }
  const integer = (value: V): number | bigint => {
    const scalar = guest.scalar(value)
    if (typeof scalar === 'bigint' || Number.isSafeInteger(scalar)) return scalar as number | bigint
    if (typeof scalar === 'boolean' && guest.booleansAreIntegers) return Number(scalar)
    return refuse(value, Number.isInteger(scalar) ? 'unsafe' : 'type')
  }
  const scalarThat = (fits: (scalar: unknown) => boolean) => (value: V) => {
    const scalar = guest.scalar(value)
    return fits(scalar) ? scalar : refuse(value)
  }

  switch (shape.kind) {
    case 'bigint':
      return (value) => BigInt(integer(value))
    case 'int':
      return (value) => {
        const exact = integer(value)
        // Adding zero turns -0 into 0.
        if (typeof exact === 'number') return exact + 0
        return exact <= MAX_SAFE && exact >= -MAX_SAFE ? Number(exact) : refuse(value, 'unsafe')
      }
    case 'float':
      return (value) => {
        const scalar = guest.scalar(value, true)
        const number = typeof scalar === 'bigint' ? Number(scalar) : scalar
        return Number.isFinite(number) ? (number as number) + 0 : refuse(value)
      }
    case 'boolean':
      return scalarThat((scalar) => typeof scalar === 'boolean')
    case 'string':
      return scalarThat((scalar) => typeof scalar === 'string')
    case 'enum':
      return scalarThat((scalar) => shape.values.includes(scalar as string))
    case 'orInfinity': {
      const finite = compileScalarReader(shape.of as ScalarShape, guest)
      return (value) => {
        const scalar = guest.scalar(value, true)
        return scalar === Infinity || scalar === -Infinity ? scalar : readAs(shape, finite, value)
      }
    }
  }
}

/** For a shape that is one of several: a value that fits none of them is told the whole shape. */
function readAs<V>(shape: Shape, read: Read<V>, value: V): unknown {
  try {
    return read(value)
  } catch (error) {
    if (error instanceof Mismatch && error.path.length === 0) error.shape = shape
    throw error
  }
}

/** Compiles a shape to a function that turns a guest's value into the host's, or throws `Mismatch` or `TooLarge`. */
export function compileReader<V>(
  shape: Shape,
  guest: ValueReader<V>,
  tally: Tally,
  named: Record<string, Read<V>> = {},
): Read<V> {
  if (isScalarShape(shape)) return compileScalarReader(shape, guest)
  const compile = (inner: Shape) => compileReader(inner, guest, tally, named)
  const refuse = (value: V, problem: Mismatch<V>['problem'] = 'type'): never => {
    throw new Mismatch(problem, shape, value)
  }

  switch (shape.kind) {
    case 'void':
      return (value) => (guest.isDeferred(value) ? refuse(value, 'deferred') : undefined)
    case 'fraction': {
      const whole = compile(INTEGER)
      const pair = compile({ kind: 'tuple', items: [INTEGER, INTEGER] })
      return (value) => {
        if (guest.scalar(value) !== COMPOSITE) return [whole(value), 1n]
        const [top, bottom] = (guest.readFraction?.(value, pair) ?? pair(value)) as [bigint, bigint]
        if (bottom === 0n) refuse(value, 'zero')
        return bottom < 0n ? [-top, -bottom] : [top, bottom]
      }
    }
    case 'nullable': {
      const read = compile(shape.of)
      return (value) => (guest.isNull(value) ? null : readAs(shape, read, value))
    }
    case 'set': {
      const read = compile({ kind: 'array', of: shape.of })
      return (value) => new Set((guest.readCollection('set', value, read) ?? refuse(value)) as unknown[])
    }
    case 'map': {
      const read = compile({ kind: 'array', of: { kind: 'tuple', items: [shape.key, shape.value] } })
      return (value) => new Map((guest.readCollection('map', value, read) ?? refuse(value)) as [unknown, unknown][])
    }
    case 'named': {
      let depth = 0
      const readNested: Read<V> = (value) => {
        try {
          if (++depth > MAX_VALUE_DEPTH) throw new TooDeep()
          return read(value)
        } catch (error) {
          if (error instanceof Mismatch && error.shape === shape.of) error.shape = shape
          throw error
        } finally {
          depth--
        }
      }
      const read = compileReader(shape.of, guest, tally, { ...named, [shape.name]: readNested })
      return readNested
    }
    case 'recursion':
      return named[shape.name]
    case 'array': {
      const read = compile(shape.of)
      const readItem = (item: V, index: number) => {
        tally.add(1)
        return within(index, read, item)
      }
      return (value) => guest.mapItems(value, readItem) ?? refuse(value)
    }
    case 'tuple': {
      const reads = shape.items.map(compile)
      return (value) => {
        tally.add(reads.length)
        const items = guest.mapItems(value, (item, i) => (i < reads.length ? within(i, reads[i], item) : refuse(value)))
        return items?.length === reads.length ? items : refuse(value)
      }
    }
    case 'object': {
      const fields = shape.fields.map((field) => {
        const read = compile(field.shape)
        return { ...field, read: guest.fieldReader(field.name, (inner) => within(field.name, read, inner)) }
      })
      return (value) => {
        if (!guest.isRecord(value) || guest.isDeferred(value)) refuse(value)
        tally.add(fields.length)
        const record: Record<string, unknown> = {}
        for (const field of fields) {
          if ((record[field.name] = field.read(value)) !== ABSENT) continue
          const mismatch = new Mismatch('absent', field.shape, value)
          mismatch.path.push(field.name)
          throw mismatch
        }
        return record
      }
    }
    case 'capability':
    case 'callback':
      throw new Error(`A submission cannot hand over a ${shape.kind}`)
  }
}
