import { parse } from '@babel/parser'
import type { Node } from '@babel/types'
import { applyEdits, type Edit, type MutantSource } from './edits'

/** A bound gets both its neighbour and its opposite; every other operator, the one that it is mistaken for. */
const SWAPS: Record<string, string[]> = {
  '<': ['<=', '>='],
  '<=': ['<', '>'],
  '>': ['>=', '<='],
  '>=': ['>', '<'],
  '===': ['!=='],
  '!==': ['==='],
  '==': ['!='],
  '!=': ['=='],
  '&&': ['||'],
  '||': ['&&'],
  '+': ['-'],
  '-': ['+'],
  '*': ['+'],
  '/': ['*'],
  '%': ['/'],
  '**': ['*'],
  '<<': ['>>'],
  '>>': ['<<'],
  '>>>': ['<<'],
  '&': ['|'],
  '|': ['&'],
  '^': ['|'],
  '+=': ['-='],
  '-=': ['+='],
  '*=': ['+='],
  '/=': ['*='],
  '%=': ['/='],
  '<<=': ['>>='],
  '>>=': ['<<='],
  '>>>=': ['<<='],
  '&=': ['|='],
  '|=': ['&='],
  '^=': ['|='],
}

const MATH_SWAPS = new Map([
  ['Math.min', 'Math.max'],
  ['Math.max', 'Math.min'],
  ['Math.floor', 'Math.ceil'],
  ['Math.ceil', 'Math.floor'],
])

const TYPE_FIELDS = new Set(['typeAnnotation', 'returnType', 'typeParameters', 'typeArguments'])

/** Types are erased, and a right solution never reaches a `throw`, so no change inside either could be noticed. */
const UNOBSERVABLE = new Set(['TSInterfaceDeclaration', 'TSTypeAliasDeclaration', 'ThrowStatement'])

function parseModule(source: string): Node {
  return parse(source, { sourceType: 'module', plugins: ['typescript'], attachComment: false }).program
}

function* descendants(node: Node): Generator<Node> {
  if (UNOBSERVABLE.has(node.type)) return
  yield node
  for (const [field, value] of Object.entries(node)) {
    if (TYPE_FIELDS.has(field)) continue
    for (const child of [value].flat()) if (typeof child?.type === 'string') yield* descendants(child)
  }
}

function editsOf(node: Node, source: string): Edit[] {
  const [start, end] = [node.start!, node.end!]
  const replace = (...texts: string[]): Edit[] => texts.map((text) => ({ start, end, text }))
  switch (node.type) {
    case 'BinaryExpression':
    case 'LogicalExpression':
    case 'AssignmentExpression': {
      const gap = source.slice(node.left.end!, node.right.start!)
      const withoutComments = gap.replace(/\/\/.*|\/\*[^]*?\*\//g, (comment) => ' '.repeat(comment.length))
      const at = node.left.end! + withoutComments.indexOf(node.operator)
      const swaps = (SWAPS[node.operator] ?? []).map((text) => ({ start: at, end: at + node.operator.length, text }))
      // A test for truth in place of one for absence, which takes 0 for nothing.
      const testsAbsence = /^[=!]==? (?:null|undefined)$/.test(source.slice(at, end))
      const truth = `${node.operator.startsWith('!') ? '!!' : '!'}(${source.slice(node.left.start!, node.left.end!)})`
      return testsAbsence ? [...swaps, ...replace(truth)] : swaps
    }
    case 'MemberExpression': {
      const other = MATH_SWAPS.get(source.slice(start, end))
      return other ? replace(other) : []
    }
    case 'WhileStatement':
      return [{ start, end: start + 'while'.length, text: 'if' }]
    case 'UpdateExpression': {
      const at = node.prefix ? start : end - 2
      return [{ start: at, end: at + 2, text: node.operator === '++' ? '--' : '++' }]
    }
    case 'UnaryExpression':
      return ['!', '-', '~'].includes(node.operator) ? [{ start, end: start + 1, text: '' }] : []
    case 'NumericLiteral':
    case 'BigIntLiteral': {
      const neighbours =
        node.type === 'NumericLiteral'
          ? [node.value + 1, node.value - 1].map(String)
          : [1n, -1n].map((step) => `${BigInt(node.value) + step}n`)
      return replace(...neighbours.map((text) => (text.startsWith('-') ? `(${text})` : text)))
    }
    case 'BooleanLiteral':
      return replace(String(!node.value))
    case 'ExpressionStatement':
    case 'ReturnStatement':
    case 'BreakStatement':
    case 'ContinueStatement':
      // A statement may own the semicolon that guards the next line, which an empty block makes needless.
      return replace('{}')
    default:
      return []
  }
}

function parses(source: string): boolean {
  try {
    parseModule(source)
    return true
  } catch {
    return false
  }
}

/** Every program that differs from a TypeScript or JavaScript one by one small slip, in the order of the text. */
export function mutate(source: string): MutantSource[] {
  const edits = [...descendants(parseModule(source))].flatMap((node) => editsOf(node, source))
  return applyEdits(source, edits).filter((mutant) => parses(mutant.source))
}
