import type { SyntaxNode } from '@lezer/common'
import type { Chain } from './chain'

/** Something that a file names, as far as its text tells. */
export interface Declaration {
  kind: 'module' | 'import' | 'class' | 'function' | 'parameter' | 'variable'
  name: string
  /** How it is declared, on one line. */
  detail: string
  doc?: string
  /** As it is written. Of a function, the type of its result. */
  type?: string
  /** What a variable without a type is set to. */
  value?: Chain
  /** The members of a module or a class, or the parameters and then the variables of a function. */
  inner: Declaration[]
  /** Where `inner` is in scope. Of a variable, where its value is written. */
  range?: [from: number, to: number]
  isPrivate?: boolean
  /** The class that a class extends. */
  base?: string
  /** Of a module: those whose every name it imports. */
  opens?: string[]
}

export function childrenOf(node: SyntaxNode | null): SyntaxNode[] {
  const children = []
  for (let child = node?.firstChild; child; child = child.nextSibling) children.push(child)
  return children
}

export const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim()

/** The comment that stands directly above a node, on lines of its own. */
export function commentAbove(text: string, node: SyntaxNode, sign: '#' | '//'): string | undefined {
  const lines: string[] = []
  for (let end = text.lastIndexOf('\n', node.from - 1); end > 0;) {
    const start = text.lastIndexOf('\n', end - 1)
    const line = text.slice(start + 1, end).trim()
    if (!line.startsWith(sign)) break
    lines.unshift(line.slice(sign.length).trim())
    end = start
  }
  return lines.join('\n') || undefined
}
