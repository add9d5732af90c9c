import { PositionEncoding, Workspace, type Diagnostic } from '@astral-sh/ruff-wasm-web'
import type { SyntaxNode } from '@lezer/common'
import type { LanguageDescription } from '../../grader/pack'
import { treeOf } from '../../grader/syntax'

export type PythonMark = Pick<Diagnostic, 'message' | 'start_location' | 'end_location'>

const UNKNOWN_NAME = 'F821'
/** Ruff's rules for what CPython refuses to compile. What Ruff's own parser refuses needs no rule. */
// prettier-ignore
const REFUSED = [
  'F404', 'F407', 'F622', 'F701', 'F702', 'F704', 'F706', 'F707', 'PLE0115', 'PLE0117', 'PLE0118', 'PLE1142', 'PLE1700',
]
const MAX_MARKS = 100

/** Python reads an annotation only when asked to, so an unknown name in one does no harm. */
function annotationsOf(source: string): (mark: Diagnostic) => boolean {
  const tree = treeOf(source, 'python')
  const lineStarts = [0, ...[...source.matchAll(/\n/g)].map(({ index }) => index + 1)]
  return ({ start_location: { row, column } }) => {
    let node: SyntaxNode | null = tree.resolveInner(lineStarts[row - 1] + column - 1, 1)
    while (node && node.name !== 'TypeDef' && node.name !== 'TypeDefinition') node = node.parent
    return node !== null
  }
}

const workspaces = new Map<string, Workspace>()

/** One for which the exercise's types are known names. */
function workspaceFor(editorTypes: string): Workspace {
  const builtins = [...editorTypes.matchAll(/^class (\w+)/gm)].map(([, name]) => name)
  const key = builtins.join()
  if (!workspaces.has(key)) {
    const settings = { 'target-version': 'py314', builtins, lint: { select: [UNKNOWN_NAME, ...REFUSED] } }
    workspaces.set(key, new Workspace(settings, PositionEncoding.Utf16))
  }
  return workspaces.get(key)!
}

/** Syntax errors and unknown names, and nothing about style. Ruff must have been loaded. */
export function pythonMarks(language: Pick<LanguageDescription, 'editorTypes'>, source: string): PythonMark[] {
  const found: Diagnostic[] = workspaceFor(language.editorTypes.content).check(source)
  if (found.length === 0) return []
  const isInAnnotation = annotationsOf(source)
  return found
    .filter((mark) => mark.code !== UNKNOWN_NAME || !isInAnnotation(mark))
    .slice(0, MAX_MARKS)
    .map(({ message, start_location, end_location }) => ({ message, start_location, end_location }))
}
