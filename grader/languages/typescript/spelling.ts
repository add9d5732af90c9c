import type { Naming } from '../../sandbox/interpreter'
import {
  type Api,
  callsOf,
  type CapabilityShape,
  type ClassSignature,
  type Field,
  type NamedShape,
  type Shape,
  type Signature,
} from '../../shape'
import { capabilitiesOf, docLines, namedTypesOf, wrap } from '../declarations'
import type { Spelling } from '../language'

/** `lenient` is for what the submission hands over, where either kind of integer will do. */
function typeName(shape: Shape, lenient = false): string {
  const inner = (of: Shape) => typeName(of, lenient)
  switch (shape.kind) {
    case 'bigint':
      return lenient ? 'bigint | number' : 'bigint'
    case 'int':
      return lenient ? 'number | bigint' : 'number'
    case 'float':
      return 'number'
    case 'boolean':
    case 'string':
    case 'void':
      return shape.kind
    case 'enum':
      return shape.values.map(literal).join(' | ')
    case 'fraction':
      return inner({ kind: 'tuple', items: [{ kind: 'bigint' }, { kind: 'bigint' }] })
    case 'nullable':
      return `${inner(shape.of)} | null`
    case 'array': {
      const item = inner(shape.of)
      return /^[^[{]* \| |\| null$/.test(item) ? `(${item})[]` : `${item}[]`
    }
    case 'tuple':
      return `[${shape.items.map(inner).join(', ')}]`
    case 'object':
      return `{ ${shape.fields.map((field) => `${field.name}: ${inner(field.shape)}`).join('; ')} }`
    case 'orInfinity':
      return inner(shape.of)
    case 'set':
      return `Set<${inner(shape.of)}>`
    case 'map':
      return `Map<${inner(shape.key)}, ${inner(shape.value)}>`
    case 'named':
    case 'recursion':
    case 'capability':
      return shape.name
    case 'callback':
      return `(${parameters(shape.signature.params, lenient)}) => ${typeName(shape.signature.result)}`
  }
}

function parameters(params: Field[], lenient: boolean): string {
  return params.map(({ name, shape }) => `${name}: ${typeName(shape, lenient)}`).join(', ')
}

function parameterList(params: Field[], lenient: boolean): string {
  return `(${params.map((param) => parameters([param], lenient && param.shape.kind === 'callback')).join(', ')})`
}

function methodHeader({ name, params, result }: Signature, lenient: boolean): string {
  return `${name}${parameterList(params, lenient)}: ${typeName(result, lenient)}`
}

const header = (signature: Signature, lenient: boolean): string => `export function ${methodHeader(signature, lenient)}`

function comment(lines: string[], indent = ''): string {
  const safe = lines.map((line) => line.replaceAll('*/', '* /'))
  if (safe.length <= 1) return safe.map((line) => `${indent}/** ${line} */\n`).join('')
  return `${indent}/**\n${safe.map((line) => `${indent} * ${line}\n`).join('')}${indent} */\n`
}

const documentation = (signature: Signature): string[] => docLines(signature, (name, doc) => `@param ${name} ${doc}`)

function declareInterface(shape: CapabilityShape, lenient: boolean): string {
  const members = [
    ...shape.properties.map((p) => `${comment(wrap(p.doc), '  ')}  readonly ${p.name}: ${typeName(p.shape)}\n`),
    ...shape.methods.map(
      (m) => `${comment(documentation(m), '  ')}  ${m.name}(${parameters(m.params, lenient)}): ${typeName(m.result)}\n`,
    ),
  ]
  return `${comment(wrap(shape.doc))}interface ${shape.name} {\n${members.join('')}}`
}

const declareType = ({ name, of }: NamedShape): string => `type ${name} = ${typeName(of)}`

function declareClass({ name, doc, params, fields, methods }: ClassSignature): string {
  const members = [
    ...fields.map((field) => `${comment(wrap(field.doc), '  ')}  ${field.name}: ${typeName(field.shape)}`),
    `  constructor${parameterList(params, false)}`,
    ...methods.map((method) => `  ${methodHeader(method, false)}`),
  ]
  return `${comment(wrap(doc))}export class ${name} {\n${members.join('\n')}\n}`
}

function starterField({ name, shape, doc }: Field): string {
  const initial = shape.kind === 'nullable' ? ' = null' : shape.kind === 'array' ? ' = []' : ''
  return `${comment(wrap(doc), '  ')}  ${name}${initial ? '' : '!'}: ${typeName(shape)}${initial}\n`
}

function starterClass(signature: ClassSignature): string {
  const [constructor, ...methods] = callsOf(signature)
  const unwritten = (call: Signature, head: string): string =>
    `${comment(documentation(call), '  ')}  ${head} {\n    ${NOT_WRITTEN}\n  }\n`
  const members = [
    signature.fields.map(starterField).join(''),
    constructor.params.length > 0 && unwritten(constructor, `constructor${parameterList(constructor.params, true)}`),
    ...methods.map((method) => unwritten(method, methodHeader(method, true))),
  ]
  return `${comment(wrap(signature.doc))}export class ${signature.name} {\n${members.filter(Boolean).join('\n')}}\n`
}

function literal(value: unknown): string {
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'string') return JSON.stringify(value)
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`
  if (value instanceof Set) return `new Set(${literal([...value])})`
  if (value instanceof Map) return `new Map(${literal([...value])})`
  if (typeof value !== 'object' || value === null) return String(value)
  const fields = Object.entries(value).map(([key, field]) => {
    return `${/^[a-z_$][\w$]*$/i.test(key) ? key : JSON.stringify(key)}: ${literal(field)}`
  })
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}'
}

const PROGRAM_HELP = `// Read standard input with readline(), which gives null at the end, or with
// require('fs').readFileSync(0, 'utf8'). Write the answer with console.log.`

const CONSOLE_TYPES = `interface Console {
${['log', 'info', 'debug', 'warn', 'error', 'table'].map((name) => `  ${name}(...values: unknown[]): void\n`).join('')}}
declare var console: Console`

const PROGRAM_TYPES = `/** The next line of standard input, or null at its end. */
declare function readline(): string | null
declare function require(name: 'fs' | 'node:fs'): { readFileSync(file: 0 | '/dev/stdin', encoding?: string): string }
declare function require(name: 'readline' | 'node:readline'): any
declare var process: { stdin: any; stdout: { write(text: string): void }; exit(status?: number): never }`

const NOT_WRITTEN = "throw new Error('not written yet')"

export const naming: Naming = { identifier: (name) => name, literal, typeName, accessor: (name) => `.${name}` }

export const spelling: Spelling = {
  identifier: naming.identifier,
  literal,
  construction: (className, args) => `new ${className}(${args})`,

  signatures(api: Api) {
    if (api.style === 'program') return PROGRAM_HELP
    const functions = api.functions.map((signature) => header(signature, false)).join('\n')
    const capabilities = capabilitiesOf(api).map((shape) => declareInterface(shape, false))
    const classes = (api.classes ?? []).map(declareClass)
    return [functions, ...classes, ...namedTypesOf(api).map(declareType), ...capabilities].filter(Boolean).join('\n\n')
  },

  starter(api: Api) {
    if (api.style === 'program') return `${PROGRAM_HELP}\n\n${NOT_WRITTEN}\n`
    const functions = api.functions.map(
      (signature) => `${comment(documentation(signature))}${header(signature, true)} {\n  ${NOT_WRITTEN}\n}\n`,
    )
    return [...(api.classes ?? []).map(starterClass), ...functions].join('\n')
  },

  editorTypes(api: Api) {
    const own = api.style === 'program' ? [PROGRAM_TYPES] : capabilitiesOf(api).map((c) => declareInterface(c, true))
    return {
      fileName: 'pigeonhole.d.ts',
      content: `${[...own, ...namedTypesOf(api).map(declareType), CONSOLE_TYPES].join('\n\n')}\n`,
    }
  },
}
