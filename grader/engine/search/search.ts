import { inspect } from 'node:util'
import type { Check, Exercise } from '../../kit/exercise'
import type { Verdict } from '../../report'
import { CaseRun } from '../case-run'
import { FuelBudget } from '../fuel-budget'
import { fromJson } from '../json'
import { silence } from '../prints'
import { investigate } from '../run-check'
import { Session, type SessionOptions } from '../session'
import { generateInputs } from './inputs'

/** The mean work that an input may take, in fuel. Calls and fresh guests take time that fuel does not count. */
const WORK_PER_INPUT = 100_000
const WORK_PER_CALL = 4000
const WORK_PER_GUEST = 100_000

export interface SearchOptions {
  /** The most inputs for one check. Costly ones count as several. */
  inputs: number
  /** The ids of the checks to search. The default is all. */
  checks?: string[]
}

/** An input that a check's schema allows, and on which the submission fails. */
export interface SearchFailure {
  check: string
  /** As TypeScript, to paste among the check's cases. */
  input: string
  /** `platform-error` when it is the checker that fails. */
  verdict: Verdict
  message: string
}

/** Many submissions meet the same inputs. */
const generated = new WeakMap<Check, { count: number; inputs: unknown[] }>()

function inputsOf(check: Check, count: number): unknown[] {
  if (generated.get(check)?.count !== count) generated.set(check, { count, inputs: generateInputs(check, count) })
  return generated.get(check)!.inputs
}

function asCode(input: unknown): string {
  return inspect(input, {
    depth: null,
    maxArrayLength: null,
    maxStringLength: null,
    breakLength: Infinity,
    compact: true,
  })
}

function searchCheck(session: Session, check: Check, count: number): SearchFailure | undefined {
  let workLeft = count * WORK_PER_INPUT
  session.forget()
  for (const [index, input] of inputsOf(check, count).entries()) {
    if (workLeft <= 0) break
    const tried = { input, luck: () => `search ${index}` }
    const budget = new FuelBudget(check, session.options)
    const guestsBefore = session.freshGuests
    try {
      const run = session.keepingFreeSetup(() => new CaseRun(session, check, tried, budget).execute())
      const overhead = run.calls * WORK_PER_CALL + (session.freshGuests - guestsBefore) * WORK_PER_GUEST
      workLeft -= budget.burnt / budget.unit + budget.effort + overhead
      // The budget of a whole check is made for its own cases.
      if (!run.fault || run.fault.kind === 'check-out-of-fuel') continue
      const failure = investigate(session, check, tried, run, index + 1, {})
      if (!failure) continue
      const smallest = failure.counterexample ? fromJson(check.input, failure.counterexample.input) : input
      return { check: check.id, input: asCode(smallest), verdict: failure.verdict!, message: failure.message ?? '' }
    } catch (error) {
      const message = error instanceof Error ? (error.stack ?? error.message) : String(error)
      return { check: check.id, input: asCode(input), verdict: 'platform-error', message }
    }
  }
  return undefined
}

/** Runs a submission on inputs generated from the checks' schemas, and gives each check's first failure, shrunk. */
export function searchSubmission(exercise: Exercise, options: SessionOptions & SearchOptions): SearchFailure[] {
  const session = new Session(exercise, { ...options, strict: true })
  try {
    const loadFault = session.load()
    if (loadFault) throw new Error(loadFault.message.text)
    session.output = silence
    const checks = exercise.checks.filter(({ id }) => options.checks?.includes(id) ?? true)
    return checks.flatMap((check) => searchCheck(session, check, options.inputs) ?? [])
  } finally {
    session.close()
  }
}
