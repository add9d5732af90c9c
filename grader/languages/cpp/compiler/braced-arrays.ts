/**
 * Clang holds each item of `Node tree[8000000];` in its own memory, and only one item of `Node tree[8000000]{};`. For a
 * global or static array the two mean the same. For a struct with starting values the braces cost more, so they are only
 * a second try.
 */
import { blank, withoutCommentsAndLiterals } from '../scan'
import { type Edit, withEdits } from './edits'

const DIRECTIVE = /^[ \t]*#(?:.*\\\n)*.*/gm
const OPENS_NAMESPACE = /^namespace\b/
const STATIC = /^static\b/
const INLINE_MEMBER = /^(?:static\s+inline|inline\s+static)\b/
const DEFINES_NOTHING = /^(?:extern|typedef|using)\b/

/** `declarator` is the text of one variable, with its type if it is the first. */
const isArrayWithoutValue = (declarator: string): boolean =>
  declarator.trimEnd().endsWith(']') && !declarator.includes('=')

type Scope = 'global' | 'function' | 'class'

/** `header` is the text just before the brace, and `opening` the start of that statement. */
function scopeOpenedBy(header: string, opening: string, outer: Scope): Scope {
  if (OPENS_NAMESPACE.test(opening)) return 'global'
  return outer === 'function' || header.includes(')') ? 'function' : 'class'
}

/** A static member of a class is only declared there, and may have no value, unless it is inline. */
function lastsForRun(opening: string, scope: Scope): boolean {
  if (scope === 'global') return !DEFINES_NOTHING.test(opening)
  return scope === 'function' ? STATIC.test(opening) : INLINE_MEMBER.test(opening)
}

/** No line moves. */
export function withBracedArrays(source: string): string {
  const code = withoutCommentsAndLiterals(source).replace(DIRECTIVE, blank)
  /** One for each open brace. */
  const scopes: Scope[] = []
  let parentheses = 0
  const edits: Edit[] = []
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
    const scope = scopes.at(-1) ?? 'global'
    if (mark === '{') scopes.push(scopeOpenedBy(declarator, opening, scope))
    else if (mark === '}') scopes.pop()
    else if (lastsForRun(opening, scope) && isArrayWithoutValue(declarator)) {
      edits.push({ at: index, text: '{}' })
    }
    if (mark !== ',') opening = undefined
  }
  return withEdits(source, edits)
}
