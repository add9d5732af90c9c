import type { Naming } from '../../sandbox/interpreter'
import type { Api, CapabilityShape, Shape, Signature } from '../../shape'
import { capabilitiesOf, docLines, wrap } from '../declarations'
import type { Spelling } from '../language'

// prettier-ignore
const KEYWORDS = new Set([
  'and', 'as', 'assert', 'async', 'await', 'break', 'class', 'continue', 'def', 'del', 'elif', 'else', 'except',
  'finally', 'for', 'from', 'global', 'if', 'import', 'in', 'is', 'lambda', 'nonlocal', 'not', 'or', 'pass', 'raise',
  'return', 'try', 'while', 'with', 'yield',
])

/** A field's key in a dict, where a keyword does no harm. */
export const snakeCase = (name: string): string =>
  name.replace(/(?<=[a-z\d])[A-Z]+/g, (capitals) => `_${capitals.toLowerCase()}`)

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
  if (typeof value !== 'object') return String(value)
  const fields = Object.entries(value).map(([key, field]) => `${literal(snakeCase(key))}: ${literal(field)}`)
  return `{${fields.join(', ')}}`
}

function header({ name, params, result }: Signature, isMethod = false): string {
  const typed = params.map((param) => `${identifier(param.name)}: ${typeName(param.shape, isMethod)}`)
  return `def ${identifier(name)}(${[...(isMethod ? ['self'] : []), ...typed].join(', ')}) -> ${typeName(result, !isMethod)}:`
}

const comment = (lines: string[], indent = ''): string => lines.map((line) => `${indent}# ${line}\n`).join('')

const documentation = (signature: Signature): string[] =>
  docLines(signature, (name, doc) => `${identifier(name)}: ${doc}`)

function declareClass(shape: CapabilityShape): string {
  const indent = '    '
  const members = [
    ...shape.properties.map(
      (p) => `${comment(wrap(p.doc), indent)}${indent}${identifier(p.name)}: ${typeName(p.shape, false)}`,
    ),
    ...shape.methods.map((method) => `${comment(documentation(method), indent)}${indent}${header(method, true)} ...`),
  ]
  return `${comment(wrap(shape.doc))}class ${shape.name}:\n${members.join('\n') || `${indent}...`}`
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

export const naming: Naming = { identifier, typeName, accessor: (name) => `[${literal(snakeCase(name))}]` }

export const spelling: Spelling = {
  identifier,
  literal,

  signatures(api: Api) {
    if (api.style === 'program') return PROGRAM_HELP
    const functions = api.functions.map((signature) => `${header(signature)} ...`).join('\n')
    return [functions, ...capabilitiesOf(api).map(declareClass)].join('\n\n')
  },

  starter(api: Api) {
    if (api.style === 'program') return `${PROGRAM_HELP}\n\n${NOT_WRITTEN}\n`
    return file(api.functions.map((f) => `${comment(documentation(f))}${header(f)}\n    ${NOT_WRITTEN}`))
  },

  // Pyright and the editors built on it take this file's names as ambient.
  editorTypes: (api: Api) => ({ fileName: '__builtins__.pyi', content: file(capabilitiesOf(api).map(declareClass)) }),
}
