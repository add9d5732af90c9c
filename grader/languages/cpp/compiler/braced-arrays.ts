/**
 * Clang holds each item of `Node tree[8000000];` in its own memory, and only one item of `Node tree[8000000]{};`. For a
 * global or static array the two mean the same. For a struct with starting values the braces cost more, so they are only
 * a second try.
 */
import { blank, withoutCommentsAndLiterals } from '../scan'

const DIRECTIVE = /^[ \t]*#(?:.*\\\n)*.*/gm
const OPENS_NAMESPACE = /^namespace\b/
const STATIC = /^static\b/
const DEFINES_NOTHING = /^(?:extern|typedef|using)\b/

/** `declarator` is the text of one variable, with its type if it is the first. */
const isArrayWithoutValue = (declarator: string): boolean =>
  declarator.trimEnd().endsWith(']') && !declarator.includes('=')

/** No line moves. */
export function withBracedArrays(source: string): string {
  const code = withoutCommentsAndLiterals(source).replace(DIRECTIVE, blank)
  /** For each open brace, whether what is declared in it is global. */
  const scopes: boolean[] = []
  let parentheses = 0
  let result = ''
  let copied = 0
  let declaratorStart = 0
  /** The statement's text up to its first comma. */
  let opening: string | undefined

  for (const { 0: mark, index } of code.matchAll(/[{}(),;]/g)) {
    if (mark === '(') parentheses++
    if (mark === ')') parentheses--
    if (mark === ')' || parentheses > 0) continue
    const declarator = code.slice(declaratorStart, index)
    declaratorStart = index + 1
    opening ??= declarator.trimStart()
    const isGlobal = scopes.at(-1) ?? true
    const lastsForRun = isGlobal ? !DEFINES_NOTHING.test(opening) : STATIC.test(opening)
    if (mark === '{') scopes.push(OPENS_NAMESPACE.test(opening))
    else if (mark === '}') scopes.pop()
    else if (lastsForRun && isArrayWithoutValue(declarator)) {
      result += `${source.slice(copied, index)}{}`
      copied = index
    }
    if (mark !== ',') opening = undefined
  }
  return result + source.slice(copied)
}
