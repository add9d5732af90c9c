/** The cases that a student may ask for by name: the examples, and an input of their own. */
import type { Check, Exercise } from '../kit/exercise'
import { kitMessage } from '../kit/messages'
import type { Message } from '../message'
import type { Trial, TrialResult } from '../report'
import type { Case } from './case-run'
import { titleOf } from './describe'
import { describeInputProblem } from './input-problem'
import { fromJson, parseCase } from './json'

const EXAMPLE_LUCK = 'example'

export interface PlannedCase {
  check: Check
  tried: Case
}

export type Planned = PlannedCase | { check: Check; problem: Message }

export function examplesOf({ checks }: Exercise): PlannedCase[] {
  return checks.flatMap((check) =>
    (check.examples ?? []).map((input) => ({ check, tried: { input, luck: () => EXAMPLE_LUCK } })),
  )
}

/** A check that has only secret cases takes no trial. */
export function planTrial({ checks }: Exercise, trial: Trial): Planned {
  const check = checks.find(({ id, examples, cases }) => id === trial.check && (examples?.length || cases))
  if (!check) return { check: checks[0], problem: kitMessage('kit.unknownCheck', { check: trial.check }) }
  const parsed = parseCase(check.input, fromJson(check.input, trial.input))
  if ('input' in parsed) return { check, tried: { input: parsed.input, luck: () => trial.luck ?? EXAMPLE_LUCK } }
  const { issue, problem } = parsed
  return { check, problem: issue ? describeInputProblem(issue) : kitMessage('kit.badInput', { problem }) }
}

/** The start of a result, before anything is known. */
export function resultOf(check: Check): TrialResult {
  return { check: check.id, ...titleOf(check), passed: false }
}
