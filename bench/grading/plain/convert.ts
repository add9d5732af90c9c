import type { Shape } from '../../../grader/shape'

export type Convert = (value: unknown) => unknown
type Callable = (...args: unknown[]) => unknown
type Fields = Record<string, unknown>

const BIGINT: Shape = { kind: 'bigint' }

/** Copies a value into its declared shape, and checks nothing: the plain ways only ever run right solutions. */
export function converter(shape: Shape): Convert {
  switch (shape.kind) {
    case 'bigint':
      return (value) => BigInt(value as number)
    case 'int':
    case 'float':
      return (value) => Number(value) + 0
    case 'void':
      return () => undefined
    case 'fraction': {
      const pair = converter({ kind: 'tuple', items: [BIGINT, BIGINT] })
      return (value) => {
        const [top, bottom] = pair(typeof value === 'object' ? value : [value, 1]) as bigint[]
        return bottom < 0n ? [-top, -bottom] : [top, bottom]
      }
    }
    case 'nullable': {
      const inner = converter(shape.of)
      return (value) => (value === null ? null : inner(value))
    }
    case 'array': {
      const item = converter(shape.of)
      return (value) => (Array.isArray(value) ? value : Array.from(value as unknown[])).map(item)
    }
    case 'tuple': {
      const items = shape.items.map(converter)
      return (value) => items.map((item, i) => item((value as unknown[])[i]))
    }
    case 'object':
      return record(shape.fields.map(({ name, shape }) => [name, converter(shape)]))
    case 'callback': {
      const params = shape.signature.params.map((param) => converter(param.shape))
      const result = converter(shape.signature.result)
      return (target, owner?: unknown) =>
        (...args: unknown[]) => {
          for (let i = 0; i < params.length; i++) args[i] = params[i](args[i])
          return result((target as Callable).apply(owner, args))
        }
    }
    case 'capability':
      return record([
        ...shape.properties.map(({ name, shape }): Member => [name, converter(shape)]),
        ...shape.methods.map((signature): Member => [signature.name, converter({ kind: 'callback', signature })]),
      ])
    default:
      return (value) => value
  }
}

type Member = [name: string, convert: (value: unknown, owner: unknown) => unknown]

function record(members: Member[]): Convert {
  return (value) => {
    const copy: Fields = {}
    for (const [name, convert] of members) copy[name] = convert((value as Fields)[name], value)
    return copy
  }
}
