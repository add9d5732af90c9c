import type { Naming } from '../../sandbox/interpreter'
import {
  type Api,
  callsOf,
  type CapabilityShape,
  type ClassSignature,
  type Field,
  type Shape,
  type Signature,
} from '../../shape'
import { capabilitiesOf, docLines, namedTypesOf, snakeCase, wrap } from '../declarations'
import type { Spelling } from '../language'

// prettier-ignore
const KEYWORDS = new Set([
  'and', 'as', 'assert', 'async', 'await', 'break', 'class', 'continue', 'def', 'del', 'elif', 'else', 'except',
  'finally', 'for', 'from', 'global', 'if', 'import', 'in', 'is', 'lambda', 'nonlocal', 'not', 'or', 'pass', 'raise',
  'return', 'try', 'while', 'with', 'yield',
])

export const identifier = (name: string): string => (KEYWORDS.has(name) ? `${name}_` : snakeCase(name))

/** `answer` is for what the submission hands over: there a tuple will do for a list, and a Fraction for a pair. */
function typeName(shape: Shape, answer = true): string {
  const inner = (of: Shape) => typeName(of, answer)
  switch (shape.kind) {
    case 'bigint':
    case 'int':
      return 'int'
    case 'float':
      return 'float'
    case 'boolean':
      return 'bool'
    case 'string':
      return 'str'
    case 'void':
      return 'None'
    case 'enum':
      return `Literal[${shape.values.map(literal).join(', ')}]`
    case 'fraction':
      return answer ? 'Fraction | tuple[int, int]' : 'list[int]'
    case 'nullable':
      return `${inner(shape.of)} | None`
    case 'array':
      return `list[${inner(shape.of)}]`
    case 'tuple': {
      const items = shape.items.map(inner)
      return answer ? `tuple[${items.join(', ')}]` : `list[${[...new Set(items)].join(' | ')}]`
    }
    case 'object': {
      const keys = shape.fields.map((field) => literal(snakeCase(field.name)))
      const values = new Set(shape.fields.map((field) => inner(field.shape)))
      return `dict[Literal[${keys.join(', ')}], ${[...values].join(' | ')}]`
    }
    case 'orInfinity':
      return shape.of.kind === 'int' ? 'int | float' : 'float'
    case 'set':
      return `set[${inner(shape.of)}]`
    case 'map':
      return `dict[${inner(shape.key)}, ${inner(shape.value)}]`
    case 'named':
    case 'recursion':
    case 'capability':
      return shape.name
    case 'callback': {
      const { params, result } = shape.signature
      return `Callable[[${params.map((param) => typeName(param.shape)).join(', ')}], ${typeName(result, false)}]`
    }
  }
}

function literal(value: unknown): string {
  if (value === null || value === undefined) return 'None'
  if (typeof value === 'boolean') return value ? 'True' : 'False'
  if (typeof value === 'string') return JSON.stringify(value)
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`
  if (value === Infinity || value === -Infinity) return `float("${value < 0 ? '-' : ''}inf")`
  if (value instanceof Set) return value.size > 0 ? `{${[...value].map(literal).join(', ')}}` : 'set()'
  if (value instanceof Map) return `{${[...value].map((pair) => pair.map(literal).join(': ')).join(', ')}}`
  if (typeof value !== 'object') return String(value)
  const fields = Object.entries(value).map(([key, field]) => `${literal(snakeCase(key))}: ${literal(field)}`)
  return `{${fields.join(', ')}}`
}

/** The submission calls the methods of a capability, so there it is the arguments that are its answers. */
function header({ name, params, result }: Signature, owner?: 'capability' | 'class'): string {
  const isGraders = owner === 'capability'
  const typed = params.map((param) => `${identifier(param.name)}: ${typeName(param.shape, isGraders)}`)
  return `def ${identifier(name)}(${[...(owner ? ['self'] : []), ...typed].join(', ')}) -> ${typeName(result, !isGraders)}:`
}

const comment = (lines: string[], indent = ''): string => lines.map((line) => `${indent}# ${line}\n`).join('')

const documentation = (signature: Signature): string[] =>
  docLines(signature, (name, doc) => `${identifier(name)}: ${doc}`)

function declareCapability(shape: CapabilityShape): string {
  const members = [
    ...shape.properties.map(declareField),
    ...shape.methods.map(
      (method) => `${comment(documentation(method), INDENT)}${INDENT}${header(method, 'capability')} ...`,
    ),
  ]
  return `${comment(wrap(shape.doc))}class ${shape.name}:\n${members.join('\n') || `${INDENT}...`}`
}

const INDENT = '    '

const declareField = ({ name, shape, doc }: Field): string =>
  `${comment(wrap(doc), INDENT)}${INDENT}${identifier(name)}: ${typeName(shape, false)}`

function declareTypes(api: Api): string[] {
  return namedTypesOf(api).map(({ name, of, isNode }) =>
    isNode && of.kind === 'object'
      ? `class ${name}:\n${of.fields.map(declareField).join('\n') || `${INDENT}...`}`
      : `type ${name} = ${typeName(of, false)}`,
  )
}

function methodsOf(signature: ClassSignature): Signature[] {
  const [constructor, ...methods] = callsOf(signature)
  return [{ ...constructor, name: '__init__' }, ...methods]
}

function declareClass(signature: ClassSignature): string {
  const methods = methodsOf(signature).map((method) => `${INDENT}${header(method, 'class')} ...`)
  const members = [...signature.fields.map(declareField), ...methods]
  return `${comment(wrap(signature.doc))}class ${signature.name}:\n${members.join('\n')}`
}

function starterField({ name, shape, doc }: Field): string {
  const initial = shape.kind === 'nullable' ? ' = None' : shape.kind === 'array' ? ' = []' : ''
  return `${comment(wrap(doc), INDENT + INDENT)}${INDENT}${INDENT}self.${identifier(name)}: ${typeName(shape, false)}${initial}`
}

function starterClass(signature: ClassSignature): string {
  const unwritten = INDENT + INDENT + NOT_WRITTEN
  const setUp = [...signature.fields.map(starterField), ...(signature.params.length > 0 ? [unwritten] : [])].join('\n')
  const methods = methodsOf(signature).flatMap((method, index) => {
    const body = index === 0 ? setUp : unwritten
    return body ? `${comment(documentation(method), INDENT)}${INDENT}${header(method, 'class')}\n${body}` : []
  })
  return `${comment(wrap(signature.doc))}class ${signature.name}:\n${methods.join('\n\n') || `${INDENT}...`}`
}

/** Joins definitions, under the imports that their types need. */
function file(definitions: string[]): string {
  const code = definitions.join('\n\n\n')
  const types = code.replace(/#.*/g, '')
  const imports = [
    types.includes('Callable[') && 'from collections.abc import Callable',
    types.includes('Fraction |') && 'from fractions import Fraction',
    types.includes('Literal[') && 'from typing import Literal',
  ].filter(Boolean)
  return `${imports.length > 0 ? `${imports.join('\n')}\n\n\n` : ''}${code}\n`
}

const PROGRAM_HELP = '# Read standard input with input() or sys.stdin. Write the answer with print.'
const NOT_WRITTEN = 'raise NotImplementedError("not written yet")'

export const naming: Naming = { identifier, literal, typeName, accessor: (name) => `[${literal(snakeCase(name))}]` }

export const spelling: Spelling = {
  identifier,
  literal,
  construction: (className, args) => `${className}(${args})`,

  signatures(api: Api) {
    if (api.style === 'program') return PROGRAM_HELP
    const functions = api.functions.map((signature) => `${header(signature)} ...`).join('\n')
    const types = [...declareTypes(api), ...capabilitiesOf(api).map(declareCapability)]
    return [functions, ...(api.classes ?? []).map(declareClass), ...types].filter(Boolean).join('\n\n')
  },

  starter(api: Api) {
    if (api.style === 'program') return `${PROGRAM_HELP}\n\n${NOT_WRITTEN}\n`
    const functions = api.functions.map((f) => `${comment(documentation(f))}${header(f)}\n${INDENT}${NOT_WRITTEN}`)
    return file([...(api.classes ?? []).map(starterClass), ...functions])
  },

  // Pyright and the editors built on it take this file's names as ambient.
  editorTypes: (api: Api) => ({
    fileName: '__builtins__.pyi',
    content: file([...capabilitiesOf(api).map(declareCapability), ...declareTypes(api)]),
  }),
}
