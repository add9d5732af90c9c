import type { SyntaxNode, Tree } from '@lezer/common'
import { chainBefore, INDEX } from './chain'
import { childrenOf, commentAbove, oneLine, type Declaration } from './declaration'

/** The statements that hold statements of the same scope. */
const BLOCKS = /^(Body|(Decorated|If|While|For|Try|With|Match)Statement|MatchBody|MatchClause|StatementGroup)$/

/** A Python file's declarations. */
export function readPython(name: string, text: string, tree: Tree): Declaration {
  const textOf = (node: SyntaxNode): string => text.slice(node.from, node.to)
  const typeOf = (node?: SyntaxNode | null): string | undefined =>
    node?.name === 'TypeDef' ? oneLine(textOf(node).replace(/^(:|->)/, '')) : undefined
  const opens: string[] = []

  function variable(name: string, facts: Partial<Declaration> = {}): Declaration {
    return { kind: 'variable', name, detail: facts.type ? `${name}: ${facts.type}` : name, inner: [], ...facts }
  }

  function docOf(definition: SyntaxNode): string | undefined {
    const first = childrenOf(definition.getChild('Body')).find(({ name }) => name.endsWith('Statement'))
    const docstring = first?.name === 'ExpressionStatement' && first.getChild('String')
    if (!docstring) return commentAbove(text, definition, '#')
    return textOf(docstring)
      .replace(/^\w*['"]+|['"]+$/g, '')
      .replace(/^[ \t]+/gm, '')
      .trim()
  }

  function definition(node: SyntaxNode, kind: 'class' | 'function', inner: Declaration[]): Declaration[] {
    const name = node.getChild('VariableName')
    if (!name) return []
    const detail = oneLine(text.slice(node.from, node.getChild('Body')?.from ?? node.to))
    return [{ kind, name: textOf(name), detail, doc: docOf(node), inner, range: [node.from, node.to] }]
  }

  function readFunction(node: SyntaxNode, fields?: Declaration[]): Declaration[] {
    const parameters = childrenOf(node.getChild('ParamList'))
      .filter((part) => part.name === 'VariableName' && part.prevSibling?.name !== 'AssignOp')
      .map((part) => variable(textOf(part), { kind: 'parameter', type: typeOf(part.nextSibling) }))
    const inner = [...parameters, ...readBlock(node.getChild('Body'), fields)]
    return definition(node, 'function', inner).map((found) => ({ ...found, type: typeOf(node.getChild('TypeDef')) }))
  }

  function readClass(node: SyntaxNode): Declaration[] {
    const fields: Declaration[] = []
    const members = readBlock(node.getChild('Body'), fields)
    const base = node.getChild('ArgList')?.getChild('VariableName')
    return definition(node, 'class', [...members, ...fields]).map((found) => ({
      ...found,
      base: base ? textOf(base) : undefined,
    }))
  }

  /** What is assigned to `self.NAME` goes into `fields`, with the place from which its value is to be understood. */
  function readAssignment(node: SyntaxNode, fields?: Declaration[]): Declaration[] {
    const parts = childrenOf(node)
    const lastSign = parts.findLastIndex(({ name }) => name === 'AssignOp')
    const targets = lastSign < 0 ? parts : parts.slice(0, lastSign)
    const unpacks = parts.some(({ name }) => name === ',')
    const facts: Partial<Declaration> = {
      type: typeOf(node.getChild('TypeDef')),
      value: lastSign < 0 || unpacks ? undefined : chainBefore(text, node.to),
      doc: commentAbove(text, node, '#'),
      range: [node.from, node.from],
    }
    for (const target of targets) {
      const field = /^self\.([^.[]+)$/.exec(textOf(target))
      if (field) fields?.push(variable(field[1], facts))
    }
    return targets.filter(({ name }) => name === 'VariableName').map((target) => variable(textOf(target), facts))
  }

  function readLoopVariables(node: SyntaxNode): Declaration[] {
    const keyword = node.getChild('in')
    const names = node.getChildren('VariableName', null, 'in')
    const items = names.length === 1 && keyword?.nextSibling && chainBefore(text, keyword.nextSibling.to)
    const value = items ? [...items, INDEX] : undefined
    return names.map((name) => variable(textOf(name), { value, range: [node.from, node.from] }))
  }

  /** An imported name is a variable whose value is `module`, or `module.name`. */
  function readImport(node: SyntaxNode): Declaration[] {
    const [, module, list = ''] = /^(?:from\s+(\S+)\s+)?import\b(.*)$/s.exec(textOf(node).replace(/#.*/g, '')) ?? []
    if (list.trim() === '*') opens.push(module)
    return [...list.matchAll(/(\w+)[\w.]*(?:\s+as\s+(\w+))?/g)].map(([, name, alias]) =>
      variable(alias ?? name, { kind: 'import', value: module ? [module, name] : [name] }),
    )
  }

  function readBlock(block: SyntaxNode | null, fields?: Declaration[]): Declaration[] {
    return childrenOf(block).flatMap((node) => {
      if (node.name === 'FunctionDefinition') return readFunction(node, fields)
      if (node.name === 'ClassDefinition') return readClass(node)
      if (node.name === 'AssignStatement') return readAssignment(node, fields)
      if (node.name === 'ImportStatement') return readImport(node)
      if (!BLOCKS.test(node.name)) return []
      return [...(node.name === 'ForStatement' ? readLoopVariables(node) : []), ...readBlock(node, fields)]
    })
  }

  return { kind: 'module', name, detail: name, inner: readBlock(tree.topNode), opens }
}
