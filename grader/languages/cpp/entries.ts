/** The ways into a compiled submission, on which the compiler and the host agree. */
import type { Api, ClassSignature, Signature } from '../../shape'

export type Entry = { key: string } & (
  | { kind: 'function' | 'driver'; signature: Signature }
  | { kind: 'constructor' | 'fields'; owner: ClassSignature }
  | { kind: 'method'; owner: ClassSignature; signature: Signature }
)

export const methodKey = (className: string, method: string): string => `${className}.${method}`
export const fieldsKey = (className: string): string => `${className}:fields`
export const exportNameOf = (key: string): string => `entry:${key}`

function entriesOfClass(owner: ClassSignature): Entry[] {
  const methods = owner.methods.map((signature): Entry => ({
    key: methodKey(owner.name, signature.name),
    kind: 'method',
    owner,
    signature,
  }))
  return [
    { key: owner.name, kind: 'constructor', owner },
    { key: fieldsKey(owner.name), kind: 'fields', owner },
    ...methods,
  ]
}

export function entriesOf({ style, functions, classes = [], driver = [] }: Api): Entry[] {
  if (style === 'program') return []
  return [
    ...functions.map((signature): Entry => ({ key: signature.name, kind: 'function', signature })),
    ...classes.flatMap(entriesOfClass),
    ...driver.map((signature): Entry => ({ key: signature.name, kind: 'driver', signature })),
  ]
}

/** The runtime's function that writes out a program's buffered output. */
export const FLUSH_EXPORT = '__pigeonhole_flush'
