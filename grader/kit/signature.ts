import { z } from 'zod'
import type { CapabilityShape, ClassSignature, Shape, Signature } from '../shape'
import { fieldsOf, shapeOf, withShape } from './shape-of'

export type Params = Record<string, z.ZodType>

/** A signature. The order of `params` is the order of the arguments. */
export interface Fn<P extends Params = Params, R extends z.ZodType = z.ZodType> {
  params: P
  result: R
  doc?: string
}

export function fn<P extends Params, R extends z.ZodType>(params: P, result: R, doc?: string): Fn<P, R> {
  return { params, result, doc }
}

/** `[numerator, denominator]`, reduced or not; in Python also a `Fraction`. The denominator arrives positive. */
export const fraction = withShape(z.tuple([z.bigint(), z.bigint().positive()]), { kind: 'fraction' })

/** The keys of a capability's declaration that mean nothing. Release 0.1.0 let them pass, so `verify` only warns. */
export const ignoredOptions = new WeakMap<Shape, string[]>()

/** Declares an object whose state lives in the grader. `T` is the interface that the checker implements. */
export function capability<T>(
  name: string,
  declaration: { doc?: string; properties?: Params; methods: Record<string, Fn> },
): z.ZodType<T> {
  const { doc, properties, methods, ...unknown } = declaration
  const shape: CapabilityShape = {
    kind: 'capability',
    name,
    doc,
    properties: fieldsOf(properties ?? {}, name),
    methods: Object.entries(methods).map(([method, signature]) => signatureOf(method, signature)),
  }
  ignoredOptions.set(shape, Object.keys(unknown))
  return withShape(z.custom<T>(), shape)
}

/** Declares a function that lives in the grader, such as a black box. */
export function callback<T extends (...args: never[]) => unknown>(signature: Fn): z.ZodType<T> {
  return withShape(z.custom<T>(), { kind: 'callback', signature: signatureOf('callback', signature) })
}

export function signatureOf(name: string, { params, result, doc }: Fn, exported = false): Signature {
  return {
    name,
    params: fieldsOf(params, name, exported ? 'argument' : 'data'),
    result: shapeOf(result, { where: `the result of ${name}`, name: `${name} result`, use: 'data' }),
    doc,
  }
}

/** A class that the student writes. */
export interface ClassOf<P extends Params = Params, M extends Methods = Methods, F extends Params = Params> {
  doc?: string
  /** Of the constructor. */
  params: P
  methods: M
  /** What `t.read` reads from an instance. */
  fields: F
}

type Methods = Record<string, Fn>
type None = Record<never, never>

/** Declares a class. It stands among an exercise's `functions`, under its name. */
export function classOf<M extends Methods, P extends Params = None, F extends Params = None>(declaration: {
  doc?: string
  params?: P
  methods: M
  fields?: F
}): ClassOf<P, M, F> {
  const { doc, params = {} as P, methods = {} as M, fields = {} as F, ...unknown } = declaration
  for (const option of Object.keys(unknown)) {
    throw new Error(`classOf has no option ${option}; it takes doc, params, methods and fields`)
  }
  return { doc, params, methods, fields }
}

export function classSignatureOf(name: string, { doc, params, methods, fields }: ClassOf): ClassSignature {
  if (!/^[A-Z]\w*$/.test(name))
    throw new Error(`field functions: the name of the class ${name} must start with a capital`)
  return {
    name,
    doc,
    params: fieldsOf(params, name, 'argument'),
    methods: Object.entries(methods).map(([method, signature]) => signatureOf(method, signature, true)),
    fields: fieldsOf(fields, name, 'stored'),
  }
}
