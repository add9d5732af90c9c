/** From an author's zod schemas to shapes. */
import { z } from 'zod'
import type { Field, Shape } from '../shape'

/** Shapes that zod has no word for. Keyed by definition, which `.describe()` keeps when it copies a schema. */
const special = new WeakMap<object, Shape>()
/** What each `orInfinity` was given. */
const finiteParts = new WeakMap<object, z.ZodType>()
/** A type keeps the name that it got where it first stood. */
const typeNames = new WeakMap<object, string>()

/** Only a schema that makes a new copy of itself at each level gets this deep. */
const MAX_NESTING = 50
const KEY_KINDS: Shape['kind'][] = ['int', 'bigint', 'boolean', 'string', 'enum']

export function withShape<S extends z.ZodType>(schema: S, shape: Shape): S {
  special.set(schema.def, shape)
  return schema
}

/** A number that may also be `Infinity` or `-Infinity`, which is `math.inf` in Python. */
export function orInfinity(finite: z.ZodNumber): z.ZodType<number> {
  const schema = z.union([finite, z.literal([Infinity, -Infinity])])
  finiteParts.set(schema.def, finite)
  return schema
}

interface Place {
  /** For an error. */
  where: string
  /** Words to name a type by, if it needs a name and has no title. */
  name: string
  /** An `argument` may be a capability. What is `stored` lies behind a field of the student's class. */
  use: 'argument' | 'data' | 'stored'
  /** The schemas that this one lies within, the outermost first. */
  around?: { schema: z.ZodType; name: string; isRecursive: boolean }[]
}

export function fieldsOf(schemas: Record<string, z.ZodType>, owner: string, use: Place['use'] = 'data'): Field[] {
  return Object.entries(schemas).map(([name, schema]) => ({
    name,
    shape: shapeOf(schema, { where: `${name} of ${owner}`, name: `${owner} ${name}`, use }),
    doc: schema.description,
  }))
}

function typeNameOf(schema: z.ZodType, place: Place): string {
  const words = schema.meta()?.title ?? typeNames.get(schema.def) ?? place.name
  const name = words.replace(/(?:^|\s+)(\w)/g, (_, first: string) => first.toUpperCase())
  if (!/^[A-Z]\w*$/.test(name)) throw new Error(`${place.where}: "${words}" cannot be the name of a type`)
  typeNames.set(schema.def, name)
  return name
}

export function shapeOf(schema: z.ZodType, place: Place): Shape {
  const { where, use, around = [] } = place
  const known = special.get(schema.def)
  if (known) {
    if (use === 'argument' || (known.kind === 'fraction' && use === 'data')) return known
    if (known.kind === 'fraction') throw new Error(`${where}: a fraction cannot be read from a field`)
    throw new Error(`${where}: a ${known.kind} can only be a direct argument of an exported function`)
  }
  if (schema.def.checks?.length) {
    throw new Error(`${where}: a signature holds plain types such as z.int(); ranges belong in a check`)
  }
  const outer = around.find((other) => other.schema.def === schema.def)
  // Of the schemas on a cycle, an object is the one to name, and not a `.nullable()` or an array that leads to it.
  const isWorthNaming = ({ schema: other }: { schema: z.ZodType }): boolean =>
    other instanceof z.ZodObject || other.meta()?.title !== undefined
  if (outer && (isWorthNaming(outer) || !around.slice(around.indexOf(outer)).some(isWorthNaming))) {
    outer.isRecursive = true
    return { kind: 'recursion', name: typeNameOf(outer.schema, { ...place, name: outer.name }) }
  }
  if (around.length >= MAX_NESTING) {
    throw new Error(`${where}: the type is nested without end; a recursive schema must refer to one constant`)
  }
  const own = { schema, name: place.name, isRecursive: false }
  const shape = structureOf(schema, { ...place, use: use === 'argument' ? 'data' : use, around: [...around, own] })
  const isNode = use === 'stored' && schema instanceof z.ZodObject
  return own.isRecursive || isNode ? { kind: 'named', name: typeNameOf(schema, place), of: shape } : shape
}

function structureOf(schema: z.ZodType, place: Place): Shape {
  const { where } = place
  const inner = (child: z.core.$ZodType): Shape => shapeOf(child as z.ZodType, place)
  const key = (child: z.core.$ZodType): Shape => {
    if (place.use === 'stored') throw new Error(`${where}: a set or a map cannot be read from a field`)
    const shape = inner(child)
    if (KEY_KINDS.includes(shape.kind)) return shape
    throw new Error(`${where}: the items of a set and the keys of a map must be integers, booleans or strings`)
  }
  const finite = finiteParts.get(schema.def)
  if (finite instanceof z.ZodNumber) return { kind: 'orInfinity', of: inner(finite) }
  if (schema instanceof z.ZodBigInt) {
    const width = schema.format
    return width === 'int64' || width === 'uint64' ? { kind: 'bigint', width } : { kind: 'bigint' }
  }
  if (schema instanceof z.ZodNumber) return { kind: schema.format === 'safeint' ? 'int' : 'float' }
  if (schema instanceof z.ZodBoolean) return { kind: 'boolean' }
  if (schema instanceof z.ZodString) return { kind: 'string' }
  if (schema instanceof z.ZodVoid) return { kind: 'void' }
  if (schema instanceof z.ZodEnum) return { kind: 'enum', values: schema.options.map(String) }
  if (schema instanceof z.ZodNullable) return { kind: 'nullable', of: inner(schema.unwrap()) }
  if (schema instanceof z.ZodLazy) return inner(schema._zod.innerType)
  if (schema instanceof z.ZodArray) return { kind: 'array', of: inner(schema.element) }
  if (schema instanceof z.ZodTuple) return { kind: 'tuple', items: schema.def.items.map(inner) }
  if (schema instanceof z.ZodSet) return { kind: 'set', of: key(schema.def.valueType) }
  if (schema instanceof z.ZodMap) return { kind: 'map', key: key(schema.keyType), value: inner(schema.valueType) }
  if (schema instanceof z.ZodObject) {
    const fields = Object.entries<z.ZodType>(schema.shape).map(([name, field]) => ({
      name,
      shape: shapeOf(field, { ...place, where: `${name} of ${where}`, name: `${place.name} ${name}` }),
      doc: field.description,
    }))
    return { kind: 'object', fields }
  }
  throw new Error(`${where}: a zod ${schema.def.type} cannot cross into a submission`)
}
