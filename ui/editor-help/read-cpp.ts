import type { SyntaxNode, Tree } from '@lezer/common'
import { chainBefore, INDEX } from './chain'
import { childrenOf, commentAbove, oneLine, type Declaration } from './declaration'

const CLASSES = /^(Struct|Class)Specifier$/
const TYPES = /^(auto|PrimitiveType|SizedTypeSpecifier|TemplateType|(Scoped)?TypeIdentifier|(Struct|Class)Specifier)$/
const DECLARATIONS = /^(Declaration|FieldDeclaration|FunctionDefinition)$/
/** What holds declarations that count as those of the scope around it. */
const BLOCKS = /^(NamespaceDefinition|TemplateDeclaration|ForRangeLoop|ConditionClause|\w+Statement|CatchClause)$/

/** The declarator of a function, behind any `*` or `&` of its result. */
function functionDeclarator(node: SyntaxNode): SyntaxNode | null {
  const pointer = node.getChild('PointerDeclarator') ?? node.getChild('ReferenceDeclarator')
  return node.getChild('FunctionDeclarator') ?? (pointer && functionDeclarator(pointer))
}

/** Lezer's grammar takes `*left = nullptr, *right` for a product, so declarators are told apart by their text. */
function splitAtCommas(text: string): string[] {
  const parts = ['']
  let depth = 0
  for (const character of text) {
    if ('([{'.includes(character)) depth++
    if (')]}'.includes(character)) depth--
    if (character === ',' && depth === 0) parts.push('')
    else parts[parts.length - 1] += character
  }
  return parts
}

/** A C++ file's declarations. */
export function readCpp(name: string, text: string, tree: Tree): Declaration {
  const textOf = (node: SyntaxNode): string => text.slice(node.from, node.to)
  const typeNodeOf = (node: SyntaxNode): SyntaxNode | undefined => childrenOf(node).find(({ name }) => TYPES.test(name))

  function readVariables(node: SyntaxNode, kind: 'variable' | 'parameter', end = node.to): Declaration[] {
    const typeNode = typeNodeOf(node)
    if (!typeNode) return []
    const written = oneLine(textOf(typeNode))
    return splitAtCommas(text.slice(typeNode.to, end).replace(/;\s*$/, '')).flatMap((declarator) => {
      const [head, signs, name, brackets] = /^((?:[\s*&]|const\b)*)(\w+)\s*((?:\[[^\]]*\])*)/.exec(declarator) ?? []
      if (!head) return []
      const rest = declarator.slice(head.length).trimEnd()
      return {
        kind,
        name,
        detail: `${written}${oneLine(signs)} ${name}${brackets}`,
        doc: kind === 'variable' ? commentAbove(text, node, '//') : undefined,
        type: written === 'auto' ? undefined : brackets ? `std::array<${written}>` : written,
        value: chainBefore(rest, rest.length),
        inner: [],
        range: [node.from, node.from],
      }
    })
  }

  function readLoopVariable(loop: SyntaxNode): Declaration[] {
    const items = loop.getChild(')')?.prevSibling
    const chain = items && chainBefore(text, items.to)
    const value = chain ? [...chain, INDEX] : undefined
    return readVariables(loop, 'variable', items?.from).map((variable) => ({ ...variable, value }))
  }

  function readFunction(node: SyntaxNode, declarator: SyntaxNode): Declaration {
    const parameters = childrenOf(declarator.getChild('ParameterList'))
      .filter(({ name }) => name.endsWith('ParameterDeclaration'))
      .flatMap((parameter) => readVariables(parameter, 'parameter'))
    const result = typeNodeOf(node)
    return {
      kind: 'function',
      name: textOf(declarator.firstChild!),
      detail: oneLine(text.slice(node.from, declarator.to)),
      doc: commentAbove(text, node, '//'),
      type: result && oneLine(textOf(result)),
      inner: [...parameters, ...readBlock(node.getChild('CompoundStatement'), true)],
      range: [node.from, node.to],
    }
  }

  function readClass(node: SyntaxNode): Declaration[] {
    const name = node.getChild('TypeIdentifier')
    const body = node.getChild('FieldDeclarationList')
    if (!name || !body) return []
    const base = node.getChild('BaseClassClause')?.getChild('TypeIdentifier')
    const detail = oneLine(text.slice(node.from, body.from))
    const doc = commentAbove(text, node, '//')
    const facts = { detail, doc, base: base ? textOf(base) : undefined }
    return [{ kind: 'class', name: textOf(name), ...facts, inner: readBlock(body), range: [node.from, node.to] }]
  }

  function readBlock(block: SyntaxNode | null, inFunction = false): Declaration[] {
    let isPrivate = false
    return childrenOf(block).flatMap((node) => {
      if (node.name === 'AccessSpecifier') isPrivate = textOf(node).startsWith('private')
      return readNode(node, inFunction).map((found) => (isPrivate ? { ...found, isPrivate } : found))
    })
  }

  function readNode(node: SyntaxNode, inFunction: boolean): Declaration[] {
    if (CLASSES.test(node.name)) return readClass(node)
    if (node.name === 'ForRangeLoop') return [...readLoopVariable(node), ...readBlock(node, inFunction)]
    if (BLOCKS.test(node.name)) return readBlock(node, inFunction)
    if (!DECLARATIONS.test(node.name)) return []
    const nested = childrenOf(node).find(({ name }) => CLASSES.test(name))
    if (nested?.getChild('FieldDeclarationList')) return readClass(nested)
    // In a function, `Hash h(rng);` makes a variable.
    const declarator = !inFunction && functionDeclarator(node)
    return declarator ? [readFunction(node, declarator)] : readVariables(node, 'variable')
  }

  return { kind: 'module', name, detail: name, inner: readBlock(tree.topNode) }
}
