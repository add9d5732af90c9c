import type { OutputRules } from './output-case'
import type { AnyTester } from './tester'

export interface OutputDifference {
  kind: 'token' | 'missing' | 'extra' | 'space'
  /** In the submission's output, from 1. */
  line: number
  seen: string
  expected: string
}

/** Splits into whitespace at the even places, possibly empty at either end, and tokens at the odd ones. */
const TOKEN = /([^ \f\n\r\t\v]+)/
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

const numberOf = (token: string): number => (DECIMAL.test(token) ? Number(token) : NaN)
const foldAscii = (token: string): string => token.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())

function tokensMatch(seen: string, expected: string, rules: OutputRules): boolean {
  if (seen === expected) return true
  const { absoluteTolerance, relativeTolerance, caseSensitive } = rules
  const value = numberOf(expected)
  if ((absoluteTolerance ?? relativeTolerance) !== undefined && Number.isFinite(value)) {
    const allowed = Math.max(absoluteTolerance ?? 0, (relativeTolerance ?? 0) * Math.abs(value))
    return Math.abs(numberOf(seen) - value) <= allowed
  }
  return !caseSensitive && foldAscii(seen) === foldAscii(expected)
}

/** The first difference that matters, by the rules of the Kattis format's default output validator. */
export function compareOutput(output: string, answer: string, rules: OutputRules = {}): OutputDifference | undefined {
  const [seenParts, expectedParts] = [output.split(TOKEN), answer.split(TOKEN)]
  for (let at = 0; at < Math.max(seenParts.length, expectedParts.length); at++) {
    const [seen = '', expected = ''] = [seenParts[at], expectedParts[at]]
    const isSpace = at % 2 === 0
    if (isSpace ? !rules.spaceSensitive || seen === expected : tokensMatch(seen, expected, rules)) continue
    const kind = isSpace ? 'space' : !seen ? 'missing' : !expected ? 'extra' : 'token'
    return { kind, line: seenParts.slice(0, at).join('').split('\n').length, seen, expected }
  }
}

/** For a program that was stopped: whether its output is wrong, whatever it would have written next. */
export function isWrongFromStart(start: string, answer: string, rules?: OutputRules): boolean {
  const parts = start.split(TOKEN)
  // The last token, or the space after it, might have gone on.
  const unfinished = parts.at(-1) === '' ? 2 : 1
  const finished = parts.slice(0, -unfinished)
  const expected = answer.split(TOKEN).slice(0, finished.length)
  return compareOutput(finished.join(''), expected.join(''), rules) !== undefined
}

const keys = {
  token: 'kit.outputDiffers',
  missing: 'kit.outputEndsEarly',
  extra: 'kit.outputGoesOn',
  space: 'kit.outputSpaceDiffers',
}

/** Fails unless a program's output matches the answer token by token, by default whatever the case and spacing. */
export function expectOutput(t: AnyTester, output: string, answer: string, rules?: OutputRules): void {
  const difference = compareOutput(output, answer, rules)
  if (!difference) return
  const { kind, line, seen, expected } = difference
  const quoted = (token: string): string => JSON.stringify(token.length > 80 ? `${token.slice(0, 80)}…` : token)
  t.fail(keys[kind], { line, seen: quoted(seen), expected: quoted(expected) }, { seen: output, expected: answer })
}
