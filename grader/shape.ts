/**
 * The types that cross between the grader and a submission, as plain data. The kit derives them from an exercise's
 * zod signatures; each language derives its marshalling, starter code and editor types from them.
 */
export type Shape =
  /** `bigint` on the host. A submission may also answer with a safe integer. */
  | { kind: 'bigint' }
  /** A safe-integer `number` on the host. A submission may also answer with a bigint in that range. */
  | { kind: 'int' }
  /** A finite `number`. */
  | { kind: 'float' }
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
  | CapabilityShape
  /** A function that lives in the grader. Only as a direct argument of an exported function. */
  | { kind: 'callback'; signature: Signature }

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

/** What a submission has to provide. */
export interface Api {
  /**
   * `functions`: a module that defines `functions`. `program`: a script that reads standard input and writes standard
   * output, which the kit sees as the one function `main(input: string): string`.
   */
  style: 'functions' | 'program'
  functions: Signature[]
}
