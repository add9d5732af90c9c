// Reads from the source which messages a route's client components may ask for.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { packageRoot } from '../../grader/package-root'
import { readImports } from '../../scripts/imports.js'

const parse = (file: string, text: string) => ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true)

function descendants(node: ts.Node, found: ts.Node[] = []) {
  ts.forEachChild(node, (child) => {
    found.push(child)
    descendants(child, found)
  })
  return found
}

const callsOf = (name: string, node: ts.Node) =>
  descendants(node)
    .filter(ts.isCallExpression)
    .filter((call) => call.expression.getText() === name)

/** What is certain of a key: all of `'a.b'`, the `a` of `` `a.${b}` ``, and nothing of a variable. */
function knownParts(key: ts.Node | undefined): string[] {
  if (key && ts.isStringLiteralLike(key)) return [key.text]
  if (key && ts.isConditionalExpression(key)) return [...knownParts(key.whenTrue), ...knownParts(key.whenFalse)]
  if (key && ts.isTemplateExpression(key)) return [key.head.text.replace(/\.?[^.]*$/, '')]
  return ['']
}

/** The key in `t(key)` or `t.rich(key)`. A translator that is handed on has none, and may be asked for anything. */
function keyAt(translator: ts.Node) {
  const callee = ts.isPropertyAccessExpression(translator.parent) ? translator.parent : translator
  const call = callee.parent
  return ts.isCallExpression(call) && call.expression === callee ? call.arguments[0] : undefined
}

/** Keys and parts of the tree. The empty name is the whole catalogue, which no page sends. */
export function messagesUsedIn(text: string): string[] {
  if (!text.includes('useTranslations')) return []
  return callsOf('useTranslations', parse('component.tsx', text)).flatMap((call) => {
    const namespaces = knownParts(call.arguments[0])
    const declaration = call.parent
    if (!ts.isVariableDeclaration(declaration) || !ts.isIdentifier(declaration.name)) return namespaces
    const name = declaration.name.text
    const keys = descendants(ts.findAncestor(declaration, ts.isBlock)!)
      .filter((node) => ts.isIdentifier(node) && node.text === name && node !== declaration.name)
      .flatMap((translator) => knownParts(keyAt(translator)))
    return namespaces.flatMap((namespace) => keys.map((key) => [namespace, key].filter(Boolean).join('.')))
  })
}

const modules = new Map<string, { text: string; imports: string[]; messages: string[] }>()

function moduleAt(file: string) {
  if (!modules.has(file)) {
    const text = readFileSync(join(packageRoot(), file), 'utf8')
    const withoutTypes = text.replace(/^import type [^']*'[^']*'/gm, '')
    const targets = readImports(packageRoot(), file, withoutTypes).map(({ target }) => target)
    const imports = targets.filter((target) => /^(app|ui)\/.*\.tsx?$/.test(target))
    modules.set(file, { text, imports, messages: messagesUsedIn(text) })
  }
  return modules.get(file)!
}

/** The file, and all in `app/` and `ui/` that it leads to. */
export function filesBehind(file: string) {
  const found = new Set([file])
  for (const one of found) moduleAt(one).imports.forEach((target) => found.add(target))
  return [...found]
}

export const isClientComponent = (file: string) => moduleAt(file).text.startsWith("'use client'")

export const messagesUsedBy = (file: string) => [...new Set(filesBehind(file).flatMap((one) => moduleAt(one).messages))]

/** The names in a page's `export default withMessages([...], Page)`. */
export function messagesSentBy(file: string) {
  const list = /^export default withMessages\(\s*\[([^\]]*)\]/m.exec(moduleAt(file).text)?.[1] ?? ''
  return [...list.matchAll(/'([^']+)'/g)].map(([, name]) => name)
}
