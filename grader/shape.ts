/**
 * The types that cross between the grader and a submission, as plain data. The kit derives them from an exercise's
 * zod signatures; each language derives its marshalling, starter code and editor types from them.
 */
export type Shape =
  /** `bigint` on the host. A submission may also answer with a safe integer. Only C++ heeds the `width`. */
  | { kind: 'bigint'; width?: 'int64' | 'uint64' }
  /** A safe-integer `number` on the host. A submission may also answer with a bigint in that range. */
  | { kind: 'int' }
  /** A finite `number`. */
  | { kind: 'float' }
  /** A value of `of`, which is `int` or `float`, or else `Infinity` or `-Infinity`. */
  | { kind: 'orInfinity'; of: Shape }
  | { kind: 'boolean' }
  | { kind: 'string' }
  | { kind: 'enum'; values: string[] }
  /** Whatever a submission returns for it is ignored, unless it is a promise, coroutine or generator. */
  | { kind: 'void' }
  /** `[bigint, bigint]` on the host, reduced or not, the denominator made positive; zero is refused. */
  | { kind: 'fraction' }
  | { kind: 'nullable'; of: Shape }
  | { kind: 'array'; of: Shape }
  | { kind: 'tuple'; items: Shape[] }
  /** Further fields in an answer are ignored. */
  | { kind: 'object'; fields: Field[] }
  /** A `Set` on the host. Its items, like the keys of a map, are integers, booleans or strings. */
  | { kind: 'set'; of: Shape }
  /** A `Map` on the host. */
  | { kind: 'map'; key: Shape; value: Shape }
  | NamedShape
  /** Stands for the `named` shape around it that has this name. So a shape is finite, and holds all that it needs. */
  | { kind: 'recursion'; name: string }
  | CapabilityShape
  /** A function that lives in the grader. Only as a direct argument of an exported function. */
  | { kind: 'callback'; signature: Signature }

/** A type that contains itself, or a node behind the field of a class. A language declares it once, by its name. */
export interface NamedShape {
  kind: 'named'
  name: string
  of: Shape
}

export interface Field {
  /** In camelCase; each language respells it. */
  name: string
  shape: Shape
  doc?: string
}

export interface Signature {
  name: string
  params: Field[]
  result: Shape
  doc?: string
}

/** An object that lives in the grader. Only as a direct argument of an exported function. */
export interface CapabilityShape {
  kind: 'capability'
  /** The ambient type's name, such as `Rng`. */
  name: string
  doc?: string
  /** Read-only plain data, copied at the start of each call. */
  properties: Field[]
  methods: Signature[]
}

/** A class that a submission defines. */
export interface ClassSignature {
  /** The same in every language. */
  name: string
  doc?: string
  /** Of the constructor. */
  params: Field[]
  methods: Signature[]
  /**
   * What the grader reads from an instance. Every `object` in here is a node, inside a `named` shape: it has an identity,
   * so it may be shared or lie on a cycle. There is no set, map or fraction in here.
   */
  fields: Field[]
}

/** What a submission has to provide. */
export interface Api {
  /**
   * `functions`: a module that defines `functions`. `program`: a script that reads standard input and writes standard
   * output, which the kit sees as the one function `main(input: string): string`.
   */
  style: 'functions' | 'program'
  functions: Signature[]
  classes?: ClassSignature[]
  /**
   * The functions of the author's driver, if the exercise has one. Students never see them. The driver of a program has
   * none: it runs in the program's place.
   */
  driver?: Signature[]
}

/** Every signature of a class's calls, the constructor first, under the name of the class. */
export function callsOf({ name, params, methods }: ClassSignature): Signature[] {
  return [{ name, params, result: { kind: 'void' } }, ...methods]
}
