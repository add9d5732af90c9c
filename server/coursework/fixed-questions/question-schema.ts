import { z } from 'zod'
import { decimalIn, FIXED_LIMITS as LIMITS, isSymbol, symbolsIn } from '../../../grader/fixed-question'
import type { FixedOption, FixedStep, FixedVariable } from '../../../grader/fixed-question'
import { FORMULA_LIMITS } from '../../../grader/formula'
import { storable } from '../../../grader/message'
import { fieldProblems, type FieldProblem } from '../../base/field-problems'
import { line } from '../../base/input'
import { points } from '../assignments/rubric'

type Complain = (problem: FieldProblem, ...path: (string | number)[]) => void

/** For `superRefine`. */
function rule<Value>(check: (value: Value, complain: Complain) => void) {
  return (value: Value, { addIssue }: z.RefinementCtx): void =>
    check(value, (problem, ...path) => addIssue({ code: 'custom', message: fieldProblems[problem], path }))
}

const name = z.string().regex(/^[a-z\d]{8,16}$/)

/** A browser sends a text area's line ends as CR LF. */
function text(limit: number) {
  return z
    .string()
    .overwrite((typed) => storable(typed.replace(/\r\n?/g, '\n').trim()))
    .max(limit)
}

const needed = (limit: number) => text(limit).min(1, fieldProblems.empty)

function listOf<Item extends z.ZodType<{ name: string }>>(item: Item, least: number, most: number) {
  const areDistinct = (items: { name: string }[]): boolean =>
    new Set(items.map((one) => one.name)).size === items.length
  return z.array(item).min(least).max(most).refine(areDistinct, 'Each needs a name of its own')
}

const option = z.object({ name, text: needed(LIMITS.itemText), correct: z.boolean(), feedback: text(LIMITS.itemText) })
const step = option.extend({ after: z.array(name).max(LIMITS.items) })
const variable = z.object({ name, symbol: text(20), real: z.boolean(), from: text(30), to: text(30) })
const answer = needed(FORMULA_LIMITS.length)

const heading = {
  name,
  title: line,
  points: points.refine((value) => value > 0 && value <= 1000, fieldProblems.notPartPoints),
}
const keyed = {
  ...heading,
  answer,
  mistakes: listOf(z.object({ name, answer, feedback: needed(LIMITS.itemText) }), 0, LIMITS.mistakes),
}

function checkTexts(items: FixedOption[], complain: Complain): void {
  for (const [index, item] of items.entries()) {
    const isTwin = item.text && items.findIndex((other) => other.text === item.text) < index
    if (isTwin) complain('repeatedText', index, 'text')
  }
}

function checkChoice({ options, multiple }: { options: FixedOption[]; multiple: boolean }, complain: Complain): void {
  const right = options.filter(({ correct }) => correct).length
  if (right === 0) complain('noRightOption', 'options')
  if (right > 1 && !multiple) complain('severalRightOptions', 'options')
}

function followsFromItself(first: FixedStep, steps: FixedStep[]): boolean {
  // The loop also visits what it adds.
  const premises = new Set(first.after)
  for (const premise of premises) {
    for (const earlier of steps.find((one) => one.name === premise)?.after ?? []) premises.add(earlier)
  }
  return premises.has(first.name)
}

function checkSteps(steps: FixedStep[], complain: Complain): void {
  const trueNames = steps.filter(({ correct }) => correct).map((one) => one.name)
  if (trueNames.length === 0) complain('noTrueStep', 0, 'correct')
  for (const [index, one] of steps.entries()) {
    if (one.after.some((premise) => !trueNames.includes(premise))) complain('falsePremise', index, 'after')
    else if (followsFromItself(one, steps)) complain('circularSteps', index, 'after')
  }
}

function checkVariables(variables: FixedVariable[], complain: Complain): void {
  for (const [index, { symbol, real, from, to }] of variables.entries()) {
    const earlier = variables.slice(0, index).map((other) => other.symbol)
    if (!isSymbol(symbol)) complain('notVariable', index, 'symbol')
    else if (earlier.includes(symbol)) complain('repeatedVariable', index, 'symbol')
    if (from && decimalIn(from) === undefined) complain('notNumber', index, 'from')

    const [low, high] = [decimalIn(from) ?? (real ? 0 : 1), decimalIn(to)]
    if (to && high === undefined && !earlier.includes(to)) complain('notUpperEnd', index, 'to')
    if (high !== undefined && high <= low) complain('emptyRange', index, 'to')
  }
}

function checkSymbols(typed: string, complain: Complain): void {
  const symbols = symbolsIn(typed)
  if (symbols.length === 0 || symbols.length > LIMITS.variables || !symbols.every(isSymbol)) complain('notVariables')
  else if (new Set(symbols).size < symbols.length) complain('repeatedVariable')
}

const part = z.discriminatedUnion('kind', [
  z
    .object({
      kind: z.literal('choice'),
      ...heading,
      multiple: z.boolean(),
      options: listOf(option, 2, LIMITS.items).superRefine(rule(checkTexts)),
    })
    .superRefine(rule(checkChoice)),
  z.object({
    kind: z.literal('number'),
    ...keyed,
    tolerance: text(30).regex(/^(\d+([.,]\d+)?\s*%?)?$/, fieldProblems.notTolerance),
  }),
  z.object({
    kind: z.literal('formula'),
    ...keyed,
    variables: listOf(variable, 1, LIMITS.variables).superRefine(rule(checkVariables)),
  }),
  z.object({
    kind: z.literal('growth'),
    ...keyed,
    symbols: text(100).superRefine(rule(checkSymbols)),
    bound: z.enum(['theta', 'O', 'omega']),
  }),
  z.object({
    kind: z.literal('order'),
    ...heading,
    steps: listOf(step, 2, LIMITS.items).superRefine(rule(checkTexts)).superRefine(rule(checkSteps)),
  }),
])

/** All that can be checked without the key's mathematics. */
export const questionSchema = z.object({
  title: line,
  statement: needed(LIMITS.prose),
  solution: text(LIMITS.prose),
  parts: listOf(part, 0, LIMITS.parts).min(1, fieldProblems.noParts),
})
