// The editor's three questions about a place in Python or C++ code. An offset counts UTF-16 units, as Monaco does.
import { treeOf } from '../../grader/syntax'
import { callAround, chainBefore } from './chain'
import type { Declaration } from './declaration'
import { parametersOf, Project, type HelpedLanguage, type Meaning } from './project'

export interface Place {
  language: HelpedLanguage
  source: string
  offset: number
}

export interface Explanation {
  name: string
  kind: Declaration['kind'] | 'method' | 'field' | 'word'
  detail?: string
  doc?: string
}

export interface CallHelp extends Explanation {
  parameters: string[]
  /** The index of the parameter that is being typed. */
  active: number
}

/** Stands where a name is yet to be typed, so that the code around it parses. */
const PLACEHOLDER = 'name_to_come'
const WORDS = /[\p{L}_][\p{L}\p{N}_]+/gu
const MAX_WORDS = 2000

// prettier-ignore
const PYTHON_WORDS = [
  'False', 'None', 'True', 'abs', 'all', 'and', 'any', 'assert', 'bool', 'break', 'class', 'continue', 'def', 'dict',
  'divmod', 'elif', 'else', 'enumerate', 'except', 'finally', 'float', 'for', 'from', 'global', 'import', 'input', 'int',
  'isinstance', 'lambda', 'len', 'list', 'map', 'max', 'min', 'nonlocal', 'not', 'pass', 'pow', 'print', 'raise', 'range',
  'return', 'reversed', 'set', 'sorted', 'str', 'sum', 'try', 'tuple', 'while', 'with', 'yield', 'zip',
]

function isInProse({ language, source, offset }: Place): boolean {
  const node = treeOf(source, language.id).resolveInner(offset, -1)
  return node.name.endsWith('Comment') || (node.name.endsWith('String') && offset < node.to)
}

function explain(project: Project, found: Meaning): Explanation {
  const meaning = project.followImport(found)
  const { declaration, scopes } = meaning
  const { kind } = declaration
  const isMember = scopes.at(-1)?.kind === 'class' && kind !== 'class'
  const isValue = kind === 'variable' || kind === 'parameter'
  const inferred = isValue && project.isPython && !declaration.type && project.typeOf(meaning)
  return {
    name: found.declaration.name,
    kind: isMember ? (isValue ? 'field' : 'method') : kind,
    detail: inferred ? `${declaration.name}: ${inferred}` : declaration.detail,
    doc: declaration.doc ?? project.signatureOf(meaning)?.doc,
  }
}

function firstOfEachName(all: Explanation[]): Explanation[] {
  const seen = new Set([PLACEHOLDER])
  return all.filter(({ name }) => /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) && !seen.has(name) && seen.add(name))
}

/** What an unfinished `import` can go on with, or undefined on any other line. */
function importable(project: Project, line: string): Meaning[] | undefined {
  if (/^\s*(from|import)\s+$/.test(line)) return project.provided.map((declaration) => ({ declaration, scopes: [] }))
  const from = /^\s*from\s+(\w+)\s+import\s/.exec(line)?.[1]
  if (!from) return undefined
  const module = project.provided.find(({ name }) => name === from)
  return module?.inner.map((declaration) => ({ declaration, scopes: [module] })) ?? []
}

/** What the word that ends at the offset may become, the likeliest first. */
export function completions(place: Place): Explanation[] {
  if (isInProse(place)) return []
  const { language, source, offset } = place
  const lineStart = source.slice(0, offset).lastIndexOf('\n') + 1
  const line = source.slice(Math.max(lineStart, offset - 500), offset)
  const typed = /[\p{L}\p{N}_]*$/u.exec(line)![0]
  const before = source.slice(0, offset - typed.length) + PLACEHOLDER
  const after = source.slice(offset)
  const lacksSemicolon = language.id !== 'python' && /^[ \t]*(\r?\n|\}|$)/.test(after)
  const project = new Project(language, before + (lacksSemicolon ? ';' : '') + after)
  const scopes = project.scopesAt(before.length)
  const explainAll = (meanings: Meaning[]): Explanation[] => meanings.map((meaning) => explain(project, meaning))

  const imports = project.isPython && importable(project, line.slice(0, line.length - typed.length))
  if (imports) return firstOfEachName(explainAll(imports))

  const chain = chainBefore(before, before.length)
  if (!chain) return []
  if (chain.length > 1) {
    const members = project.membersOf(chain.slice(0, -1), scopes)
    const isConstructor = ({ declaration: { name }, scopes }: Meaning): boolean =>
      name === '__init__' || name === scopes.at(-1)!.name
    return firstOfEachName(explainAll(members.filter((member) => !isConstructor(member))))
  }

  const inSource = new Set((before + after).replace(/(#|\/\/).*/g, '').match(WORDS))
  const words = [...(project.isPython ? PYTHON_WORDS : []), ...inSource].slice(0, MAX_WORDS)
  return firstOfEachName([
    ...explainAll(project.visibleIn(scopes).slice(0, MAX_WORDS)),
    ...words.map((name): Explanation => ({ name, kind: 'word' })),
  ])
}

/** Of the name that ends at the offset. */
export function hover(place: Place): Explanation | undefined {
  const chain = chainBefore(place.source, place.offset)
  if (!chain || isInProse(place)) return undefined
  const project = new Project(place.language, place.source)
  const meaning = project.meaningOf(chain, project.scopesAt(place.offset))
  const explanation = meaning && explain(project, meaning)
  // A name alone tells nothing new.
  return explanation && (explanation.doc || explanation.detail !== explanation.name) ? explanation : undefined
}

/** Of the call whose arguments are being typed. */
export function callHelp({ language, source, offset }: Place): CallHelp | undefined {
  const call = callAround(source, offset)
  if (!call) return undefined
  const project = new Project(language, source)
  const callee = project.meaningOf(call.callee, project.scopesAt(offset))
  const called = callee?.declaration.kind === 'class' ? project.constructorOf(callee) : callee
  if (called?.declaration.kind !== 'function') return undefined
  const parameters = parametersOf(called.declaration).filter(({ name }) => name !== 'self')
  return {
    ...explain(project, called),
    name: call.callee.at(-1)!,
    parameters: parameters.map(({ detail }) => detail),
    active: call.argument,
  }
}
