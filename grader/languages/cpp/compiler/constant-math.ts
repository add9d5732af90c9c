/**
 * GCC works out `const int BLOCKS = sqrt(N) + 1` while it compiles, so that it can be the size of an array. Clang does not.
 * A source that fails for want of a constant therefore gets versions of these functions that it can work out.
 */
import { withoutCommentsAndLiterals } from '../scan'
import { type Edit, withEdits } from './edits'

export const WITH_CONSTANT_MATH = ['-include', '/pigeonhole/include/__pigeonhole/constant-math.h']

const NAME = '(?:sqrt|cbrt|pow|exp|log|log2|log10|floor|ceil|round|asin|acos|atan)l?'
/** Not of a member, or of a function in another namespace. */
const CALL = new RegExp(String.raw`(?<![\w.:]|->)(?:(?:std)?::)?(${NAME})(?=\s{0,9}\()`, 'g')
const VARIABLE_OR_MACRO = new RegExp(String.raw`\b(${NAME})\b(?!\s{0,9}\()|\bdefine\s{1,9}(${NAME})\b`, 'g')
const DEFINITION = new RegExp(
  String.raw`\b(${NAME})\s{0,9}\((?:[^(){};]|\([^(){};]{0,80}\)){0,200}\)\s{0,99}(?:const\b|noexcept\b|requires\b|->|\{)`,
  'g',
)

/** No line moves. */
export function withConstantMath(source: string): string {
  const code = withoutCommentsAndLiterals(source)
  const declared = [...code.matchAll(DEFINITION), ...code.matchAll(VARIABLE_OR_MACRO)]
  const ownNames = new Set(declared.map((found) => found[1] ?? found[2]))
  const edits: Edit[] = []
  for (const { 0: callee, 1: name, index } of code.matchAll(CALL)) {
    if (ownNames.has(name)) continue
    edits.push({ at: index, length: callee.length, text: `__pigeonhole_constant::${name}` })
  }
  return withEdits(source, edits)
}
