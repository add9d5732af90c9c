import { type Api, callsOf, type ClassSignature, type Shape, type Signature } from '../../shape'
import { namedTypesOf, wrap } from '../declarations'
import type { Spelling } from '../language'
import { BIG_INT_DECLARATION, BIG_INT_DEFINITION } from './big-int'
import {
  announce,
  comment,
  declareCapability,
  DECLARED_CONST,
  declareFields,
  declareStruct,
  documentation,
  remarksOn,
} from './declarations'
import { identifier, isNode, Types } from './types'

export function literal(value: unknown): string {
  if (value === null || value === undefined) return 'std::nullopt'
  if (value === Infinity || value === -Infinity) return value > 0 ? 'INFINITY' : '-INFINITY'
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value !== 'object') return String(value)
  if (Symbol.iterator in value) return `{${[...(value as Iterable<unknown>)].map(literal).join(', ')}}`
  const fields = Object.entries(value).map(([name, field]) => `.${identifier(name)} = ${literal(field)}`)
  return `{${fields.join(', ')}}`
}

const PROGRAM_HELP = '// Read standard input with std::cin or scanf. Write the answer with std::cout or printf.'
const NOT_WRITTEN = 'throw std::logic_error("not written yet");'
const STANDARD_HEADERS = [
  'cstdint',
  'functional',
  'map',
  'memory',
  'optional',
  'set',
  'stdexcept',
  'string',
  'tuple',
  'utility',
  'vector',
]

function initialValue(shape: Shape): string {
  if (isNode(shape) || (shape.kind === 'nullable' && isNode(shape.of))) return ' = nullptr'
  if (shape.kind === 'boolean') return ' = false'
  return ['int', 'bigint', 'float', 'orInfinity'].includes(shape.kind) ? ' = 0' : ''
}

function declareNodes(types: Types, api: Api): string[] {
  const nodes = namedTypesOf(api).filter((named) => named.isNode)
  const structs = nodes.map(({ name, of }) => {
    const fields = declareFields(
      of.kind === 'object' ? of.fields : [],
      (shape) => types.storedName(shape),
      initialValue,
    )
    return `struct ${name} {\n${fields}};`
  })
  return nodes.length > 1 ? [nodes.map(({ name }) => `struct ${name};`).join('\n'), ...structs] : structs
}

export function constructorHead(types: Types, { name, params }: Pick<Signature, 'name' | 'params'>): string {
  return `${name}(${types.parameters(params)})`
}

function declareClass(types: Types, signature: ClassSignature): string {
  const fields = declareFields(signature.fields, (shape) => types.storedName(shape))
  const methods = signature.methods.map(
    (method) => `${comment(remarksOn(method), '  ')}  ${types.prototype(method)};\n`,
  )
  const members = `${fields}  ${constructorHead(types, signature)};\n${methods.join('')}`
  return `${comment(wrap(signature.doc))}class ${signature.name} {\npublic:\n${members}};`
}

function starterClass(types: Types, signature: ClassSignature): string {
  const [constructor, ...methods] = callsOf(signature)
  const unwritten = (call: Signature, head: string): string =>
    `${comment(documentation(call), '  ')}  ${head} {\n    ${NOT_WRITTEN}\n  }\n`
  const members = [
    declareFields(signature.fields, (shape) => types.storedName(shape), initialValue),
    constructor.params.length > 0 && unwritten(constructor, constructorHead(types, constructor)),
    ...methods.map((method) => unwritten(method, types.prototype(method))),
  ]
  return `${comment(wrap(signature.doc))}class ${signature.name} {\npublic:\n${members.filter(Boolean).join('\n')}};\n`
}

const forStudents = <T extends { isDrivers: boolean }>(all: T[]): T[] => all.filter(({ isDrivers }) => !isDrivers)

/** Enough to compile a submission at home. The grader has its own, in which the capabilities have bodies. */
function header(api: Api): string {
  if (api.style === 'program') return '// An exercise on standard input and output needs no declarations.\n'
  const types = new Types(api)
  const structs = forStudents(types.declared)
  const parts = [
    '// The types of this exercise, for your editor and your own compiler (-std=c++20). Do not change it.\n#pragma once',
    STANDARD_HEADERS.map((name) => `#include <${name}>`).join('\n'),
    `${BIG_INT_DECLARATION}\nusing pigeonhole::BigInt;`,
    announce(structs).trim(),
    ...structs.map((struct) => declareStruct(types, struct)),
    ...forStudents(types.capabilities).map(({ shape }) => declareCapability(types, shape, DECLARED_CONST)),
    '#define PIGEONHOLE_INLINE inline\n#define PIGEONHOLE_DIVISION_BY_ZERO throw std::domain_error("division by zero")',
    BIG_INT_DEFINITION,
  ]
  return parts.filter(Boolean).join('\n\n')
}

export const spelling: Spelling = {
  identifier,
  literal,
  construction: (className, args) => `${className}(${args})`,

  signatures(api: Api) {
    if (api.style === 'program') return PROGRAM_HELP
    const types = new Types(api)
    const parts = [
      api.functions.map((signature) => `${comment(remarksOn(signature))}${types.prototype(signature)};`).join('\n'),
      ...(api.classes ?? []).map((signature) => declareClass(types, signature)),
      ...declareNodes(types, api),
      ...forStudents(types.declared).map((struct) => declareStruct(types, struct)),
      ...forStudents(types.capabilities).map(({ shape }) => declareCapability(types, shape)),
    ]
    return parts.filter(Boolean).join('\n\n')
  },

  starter(api: Api) {
    if (api.style === 'program')
      return `#include <bits/stdc++.h>\n\n${PROGRAM_HELP}\nint main() {\n  ${NOT_WRITTEN}\n}\n`
    const types = new Types(api)
    return [
      '#include "pigeonhole.h"\n',
      ...declareNodes(types, api).map((node) => `${node}\n`),
      ...(api.classes ?? []).map((signature) => starterClass(types, signature)),
      ...api.functions.map(
        (call) => `${comment(documentation(call))}${types.prototype(call)} {\n  ${NOT_WRITTEN}\n}\n`,
      ),
    ].join('\n')
  },

  editorTypes: (api: Api) => ({ fileName: 'pigeonhole.h', content: header(api) }),
}
