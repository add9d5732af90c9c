/** Rewrites the forms of `main` that only GCC takes. No line moves. */
import { withoutCommentsAndLiterals } from '../scan'
import type { Dialect } from './flags'

const VOID_MAIN = /^[ \t]*void(?=[ \t]+main\b)/m
const MAIN_AT_LINE_START = /^([ \t]*)main[ \t]*\(/m

export function withTypedMain(text: string, dialect: Dialect): string {
  const code = withoutCommentsAndLiterals(text)
  const found = (dialect === 'c' ? VOID_MAIN : MAIN_AT_LINE_START).exec(code)
  if (!found) return text
  if (dialect === 'c') return `${text.slice(0, found.index)}int ${text.slice(found.index + found[0].length)}`
  const at = found.index + found[1].length
  const before = code.slice(0, at).trimEnd()
  const lineBefore = before.slice(before.lastIndexOf('\n') + 1).trim()
  const followsType = /\w$/.test(lineBefore) && !lineBefore.startsWith('#')
  // The `main();` of a recursive call is no definition.
  const isCall = /^main\s*\(\s*\)\s*;/.test(code.slice(at))
  return followsType || isCall ? text : `${text.slice(0, at)}signed ${text.slice(at)}`
}

const MACRO = /\bdefine[ \t]{1,9}(\w+)/g
const MAIN_OR_BRACE = /(?<![\w:])main\s{0,9}\(([^(){};#]{1,200})\)\s{0,99}\{|[{}]/g

/** A function of that name in a class or a namespace is an ordinary one. */
function mainWithParameters(code: string): RegExpExecArray | undefined {
  let depth = 0
  for (const found of code.matchAll(MAIN_OR_BRACE)) {
    if (found[1] && depth === 0) return found
    depth += found[0] === '}' ? -1 : 1
  }
}

/** WebAssembly can call a `main` with two parameters or none. Any others become its first variables. */
export function withCallableMain(text: string): string {
  const code = withoutCommentsAndLiterals(text)
  const found = mainWithParameters(code)
  if (!found || /^\s*(?:void\s*)?$/.test(found[1])) return text
  const parameters = found[1].split(',').map((parameter) => parameter.replace(/\s+/g, ' ').trim())
  const isMacro = [...code.matchAll(MACRO)].some((macro) => parameters.includes(macro[1]))
  if (parameters.length === 2 || isMacro) return text
  const kept = parameters.length > 2 ? parameters.slice(0, 2) : []
  // A lone one counts the arguments. In C, a bare name is an `int`.
  const value = parameters.length === 1 ? '1' : '{0}'
  const variables = parameters
    .slice(kept.length)
    .filter((parameter) => !/\b(?:int|char)\W*$/.test(parameter))
    .map((parameter) => `${/^\w+$/.test(parameter) ? 'int ' : ''}${parameter} = ${value};`)
  const lineEnds = found[0].replace(/[^\n]/g, '')
  const head = `main(${kept.join(', ')}) {${variables.join(' ')}${lineEnds}`
  return text.slice(0, found.index) + head + text.slice(found.index + found[0].length)
}
