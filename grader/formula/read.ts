import type { Message } from '../message'
import { Budget } from './budget'
import { calculate } from './calculator'
import { evaluate } from './evaluate'
import { binary, constantsOf, numeral, partsOf, variablesOf } from './expression'
import { attempt, Failure, ReadingError, unreadable } from './failure'
import { Parser } from './parse'
import { type Token, tokenize } from './tokens'
import { type Expression, FORMULA_LIMITS, type Reading, type ReadOptions, type Unreadable } from './types'
import { typeset } from './typeset'

/** A page reads at every keystroke, so this is a tenth of what a comparison may do. */
const READING_WORK = 5_000_000

export function readAnswer(
  text: string,
  { kind, variables = [], work = READING_WORK }: ReadOptions,
): Reading | Unreadable {
  const limit = FORMULA_LIMITS.length
  if (text.length > 2 * limit || [...text].length > limit) return unreadable('tooLong', { limit })
  try {
    const remarks: Message[] = []
    const parser = new Parser(tokenize(text, kind === 'number' ? [] : variables, remarks), kind, remarks)
    const { expression, sign } = parser.answer()
    checkConstants(expression, parser.sources, new Budget(work))
    const reading: Reading = { outcome: 'read', expression, latex: typeset(expression, sign), remarks }
    return sign ? { ...reading, sign } : reading
  } catch (error) {
    if (error instanceof ReadingError) return error.result
    throw error
  }
}

/** Finds `n/0` and `9^9^9` while the place in the text is still known. */
function checkConstants(expression: Expression, sources: Map<Expression, Token>, budget: Budget): void {
  const check = (part: Expression): void => {
    const result = attempt(() => calculate(budget, (calculator) => evaluate(calculator, part)))
    if (!(result instanceof Failure)) return
    const source = result.part && sources.get(result.part)
    if (!source || result.reason === 'tooCostly' || result.reason === 'undecided') throw new ReadingError(result.reason)
    throw new ReadingError(`${result.reason}At`, { part: source.text, place: source.place })
  }
  constantsOf(expression).forEach(check)
  for (const part of partsOf(expression)) {
    if (part.kind !== 'binary' || part.operator !== 'divide' || variablesOf(part.right).length > 0) continue
    const inverse = binary('divide', numeral('1'), part.right)
    sources.set(inverse, sources.get(part)!)
    check(inverse)
  }
}
