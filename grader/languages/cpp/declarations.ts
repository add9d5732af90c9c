/** The text of the types that the platform declares: for the statement, for `pigeonhole.h`, and for the compiler. */
import type { CapabilityShape, Field, Shape, Signature } from '../../shape'
import { docLines, partsOf, wrap } from '../declarations'
import { type Declared, drawsBelow, identifier, type Types } from './types'

/** A backslash at the end would join the next line to the comment. */
export const comment = (lines: string[], indent = ''): string =>
  lines.map((line) => `${indent}// ${line.replace(/\\$/, '\\.')}\n`).join('')

const hasInfiniteInteger = (shape: Shape): boolean =>
  (shape.kind === 'orInfinity' && shape.of.kind === 'int') || partsOf(shape).some(hasInfiniteInteger)

/** What a signature's C++ types leave unsaid. */
export function remarksOn({ params, result }: Signature): string[] {
  const isInfinite = [result, ...params.map((param) => param.shape)].some(hasInfiniteInteger)
  const choices = [...params, { name: 'the result', shape: result }].flatMap(({ name, shape }) =>
    shape.kind === 'enum'
      ? wrap(`${identifier(name)} is one of ${shape.values.map((value) => JSON.stringify(value)).join(', ')}.`)
      : [],
  )
  return [...choices, ...(isInfinite ? ['INT64_MAX stands for infinity, and INT64_MIN for minus infinity.'] : [])]
}

export const documentation = (signature: Signature): string[] => [
  ...docLines(signature, (name, doc) => `${identifier(name)}: ${doc}`),
  ...remarksOn(signature),
]

export function declareFields(fields: Field[], typeOf: (shape: Shape) => string, initial = (_: Shape) => ''): string {
  const declare = ({ name, shape, doc }: Field) =>
    `${comment(wrap(doc), '  ')}  ${typeOf(shape)} ${identifier(name)}${initial(shape)};\n`
  return fields.map(declare).join('')
}

export function declareStruct(types: Types, declared: Declared): string {
  if ('alias' in declared) return `using ${declared.name} = ${declared.alias};`
  if ('fields' in declared) {
    return `struct ${declared.name} {\n${declareFields(declared.fields, (shape) => types.name(shape))}};`
  }
  const base = types.name(declared.base)
  return `struct ${declared.name} : ${base} {\n  using Base = ${base};\n  using Base::Base;\n};`
}

/** For the types that refer to each other. */
export const announce = (declared: Declared[]): string =>
  declared.flatMap((struct) => ('alias' in struct ? [] : `struct ${struct.name};\n`)).join('')

/** How a capability's members end: with a semicolon for readers, with a body for the compiler. */
export interface CapabilityBodies {
  property(index: number): string
  method(index: number): string
  word(index: number): string
  state: string
}

const ONLY_DECLARED: CapabilityBodies = { property: () => ';', method: () => ';', word: () => ';', state: '' }

export function declareCapability(types: Types, shape: CapabilityShape, bodies = ONLY_DECLARED): string {
  const properties = shape.properties.map(
    ({ name, shape, doc }, i) =>
      `${comment(wrap(doc), '  ')}  ${types.name(shape)} ${identifier(name)}()${bodies.property(i)}\n`,
  )
  const hasWord = shape.methods.some(({ name }) => name === 'word')
  const methods = shape.methods.map((method, i) => {
    const own = `${comment(documentation(method), '  ')}  ${types.prototype(method)}${bodies.method(i)}\n`
    if (hasWord || !drawsBelow(method)) return own
    return `${own}  // The same as below(2^64).\n  ${types.name(method.result)} word()${bodies.word(i)}\n`
  })
  return `${comment(wrap(shape.doc))}struct ${shape.name} {\n${[...properties, ...methods].join('')}${bodies.state}};`
}

/** A student may call them on a `const` reference. */
export const DECLARED_CONST: CapabilityBodies = {
  property: () => ' const;',
  method: () => ' const;',
  word: () => ' const;',
  state: '',
}
