import { z } from 'zod'
import type { Field, Shape, Signature } from '../shape'

type Params = Record<string, z.ZodType>

/** A signature. The order of `params` is the order of the arguments. */
export interface Fn<P extends Params = Params, R extends z.ZodType = z.ZodType> {
  params: P
  result: R
  doc?: string
}

export function fn<P extends Params, R extends z.ZodType>(params: P, result: R, doc?: string): Fn<P, R> {
  return { params, result, doc }
}

/** Shapes that zod has no word for. Keyed by definition, which `.describe()` keeps when it copies a schema. */
const special = new WeakMap<object, Shape>()

function withShape<S extends z.ZodType>(schema: S, shape: Shape): S {
  special.set(schema.def, shape)
  return schema
}

/** `[numerator, denominator]`, reduced or not; in Python also a `Fraction`. The denominator arrives positive. */
export const fraction = withShape(z.tuple([z.bigint(), z.bigint().positive()]), { kind: 'fraction' })

/** Declares an object whose state lives in the grader. `T` is the interface that the checker implements. */
export function capability<T>(
  name: string,
  declaration: { doc?: string; properties?: Params; methods: Record<string, Fn> },
): z.ZodType<T> {
  return withShape(z.custom<T>(), {
    kind: 'capability',
    name,
    doc: declaration.doc,
    properties: fieldsOf(declaration.properties ?? {}, name),
    methods: Object.entries(declaration.methods).map(([method, signature]) => signatureOf(method, signature)),
  })
}

/** Declares a function that lives in the grader, such as a black box. */
export function callback<T extends (...args: never[]) => unknown>(signature: Fn): z.ZodType<T> {
  return withShape(z.custom<T>(), { kind: 'callback', signature: signatureOf('callback', signature) })
}

export function signatureOf(name: string, { params, result, doc }: Fn, exported = false): Signature {
  return { name, params: fieldsOf(params, name, exported), result: shapeOf(result, `the result of ${name}`), doc }
}

function fieldsOf(schemas: Params, owner: string, mayBeLive = false): Field[] {
  return Object.entries(schemas).map(([name, schema]) => ({
    name,
    shape: shapeOf(schema, `${name} of ${owner}`, mayBeLive),
    doc: schema.description,
  }))
}

function shapeOf(schema: z.ZodType, where: string, mayBeLive = false): Shape {
  const known = special.get(schema.def)
  if (known) {
    if (known.kind === 'fraction' || mayBeLive) return known
    throw new Error(`${where}: a ${known.kind} can only be a direct argument of an exported function`)
  }
  if (schema.def.checks?.length) {
    throw new Error(`${where}: a signature holds plain types such as z.int(); ranges belong in a check`)
  }
  const inner = (child: z.core.$ZodType): Shape => shapeOf(child as z.ZodType, where)
  if (schema instanceof z.ZodBigInt) return { kind: 'bigint' }
  if (schema instanceof z.ZodNumber) return { kind: schema.format === 'safeint' ? 'int' : 'float' }
  if (schema instanceof z.ZodBoolean) return { kind: 'boolean' }
  if (schema instanceof z.ZodString) return { kind: 'string' }
  if (schema instanceof z.ZodVoid) return { kind: 'void' }
  if (schema instanceof z.ZodEnum) return { kind: 'enum', values: schema.options.map(String) }
  if (schema instanceof z.ZodNullable) return { kind: 'nullable', of: inner(schema.unwrap()) }
  if (schema instanceof z.ZodArray) return { kind: 'array', of: inner(schema.element) }
  if (schema instanceof z.ZodTuple) return { kind: 'tuple', items: schema.def.items.map(inner) }
  if (schema instanceof z.ZodObject) return { kind: 'object', fields: fieldsOf(schema.shape, where) }
  throw new Error(`${where}: a zod ${schema.def.type} cannot cross into a submission`)
}
