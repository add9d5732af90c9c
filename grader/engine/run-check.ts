/*
 * Theory of operation. A check's cases share one guest, for speed. Unless it is very costly, the first failure is run
 * again in a fresh guest, to be sure that it is the case's doing. It is then shrunk while it breaks the same rule, and
 * the smallest case is recorded step by step.
 * Every limit in here is counted, never timed, so the result is the same on any machine.
 */
import { hash } from 'node:crypto'
import type { Check } from '../kit/exercise'
import { kitMessage } from '../kit/messages'
import { Random } from '../kit/random'
import type { Counterexample } from '../report'
import type { Fault, FaultKind } from '../fault'
import { CaseRun, type Case } from './case-run'
import {
  explain,
  explanationOf,
  findingOf,
  messageFields,
  ranOutOfFuelOrMemory,
  type Explanation,
  type Finding,
} from './explain'
import { parseCase, toJson } from './json'
import { silence } from './prints'
import type { Session } from './session'
import { shrink } from './shrink'
import { FuelBudget } from './fuel-budget'

const SHRINK_FUEL = 12_000_000
const SHRINK_RUNS = 400
const SHRINK_CALLS = 6000
const SHRINK_GUESTS = 30
/** Of the fuel that a compiled program spends, unbilled, on its global objects. */
const SHRINK_SETUP = 200_000_000
/** After this many cases that failed only for sharing a guest, each case gets its own. */
const MAX_SHARED_GUEST_FAILURES = 3
/** A wrong answer that took more than this, and cannot be shrunk, is not worth running again for its replay. */
const REPLAY_FUEL = 25_000_000
const NEED_EXTRA_FUEL: FaultKind[] = ['out-of-memory', 'recursion-too-deep']

export interface CheckOptions {
  seed: string
  /** Only the verdict matters: no shrinking. */
  stopAtFirstFailure?: boolean
  /** Only the verdicts and the messages' keys matter: a failure is neither shrunk nor, where it is sure, run again. */
  verdictsOnly?: boolean
  /** For authors: the usage of a check says how a secret case failed. The report never does. */
  explainsSecrets?: boolean
  /** The ids of the only checks to run. */
  checks?: string[]
}

export interface CheckOutcome {
  failure: (Finding & { counterexample?: Counterexample }) | null
  /** The place of the case that failed among all of the check's, from 1. */
  failedCase?: number
  /** Only with `explainsSecrets`. */
  secretFailure?: string
  /** Without the secret cases'. */
  fuel: number
  /** The largest part of `fuelPerCall` that a call used, and the part of `fuel` that all did. */
  callShare: number
  checkShare: number
}

export function runCheck(session: Session, check: Check, options: CheckOptions): CheckOutcome {
  const budget = new FuelBudget(check, session.options)
  const name = JSON.stringify([check.fixedLuck ? '' : options.seed, session.options.id, check.id])
  let count = 0
  const caseOf = (input: unknown): Case => {
    const index = count++
    const parsed = session.options.strict ? parseCase(check.input, input) : { input }
    if ('problem' in parsed) throw new Error(`check "${check.id}", case ${count} breaks field input: ${parsed.problem}`)
    let luck: string | undefined
    return { input, luck: () => (luck ??= hash('sha256', `${name} ${index}`, 'hex').slice(0, 16)) }
  }

  let sharedGuestFailures = 0
  const attempt = (tried: Case): CaseRun => {
    if (sharedGuestFailures >= MAX_SHARED_GUEST_FAILURES) session.forget()
    return new CaseRun(session, check, tried, budget).execute()
  }

  session.forget()
  for (const inputs of [check.examples, check.cases?.(new Random(`${name} cases`))]) {
    for (const input of inputs ?? []) {
      const tried = caseOf(input)
      session.output = session.prints
      const run = attempt(tried)
      if (!run.fault) continue
      const failure = session.keepingFreeSetup(() => investigate(session, check, tried, run, count, options))
      if (failure) return { failure, failedCase: count, fuel: budget.burnt, ...budget.shares }
      sharedGuestFailures++
    }
  }

  const fuel = budget.burnt
  session.output = silence
  for (const input of check.secretCases?.(new Random(`${name} secret`)) ?? []) {
    const tried = caseOf(input)
    const run = attempt(tried)
    const { fault, alone } = run
    if (!fault) continue
    if (ranOutOfFuelOrMemory(fault) && !alone && fault.kind !== 'check-out-of-fuel') {
      sharedGuestFailures++
      session.forget()
      if (!new CaseRun(session, check, tried, new FuelBudget(check, session.options)).execute().fault) continue
    }
    // An interactive exercise may have no public case to show a missing flush on.
    const message = kitMessage(fault.kind === 'deadlock' ? 'kit.deadlock' : 'kit.secretFailed')
    const failure = { verdict: fault.verdict, ...messageFields(message) }
    const secretFailure = options.explainsSecrets ? describeFailure(session, run, count) : undefined
    return { failure, failedCase: count, secretFailure, fuel, ...budget.shares }
  }
  if (count === 0) throw new Error(`check "${check.id}", field cases: it gave no case`)
  return { failure: null, fuel, ...budget.shares }
}

function describeFailure({ wording }: Session, { fault, lastCall }: CaseRun, count: number): string {
  if (fault!.kind === 'check-out-of-fuel') return kitMessage('kit.checkOutOfFuel', { count }).text
  return wording.withCall(fault!.message, lastCall?.() ?? '').text
}

/** Null when the case is not the cause: an earlier one's garbage used up the fuel or the memory. */
export function investigate(
  session: Session,
  check: Check,
  tried: Case,
  run: CaseRun,
  count: number,
  options: Omit<CheckOptions, 'seed'>,
): CheckOutcome['failure'] {
  const fault = run.fault!
  const reported = ({ finding, counterexample }: Explanation) => ({ ...finding, counterexample })
  const bare = (): Counterexample => ({ input: toJson(tried.input), luck: tried.luck() })
  if (fault.verdict === 'compile-error') return findingOf(fault)
  if (fault.kind === 'check-out-of-fuel') {
    return {
      verdict: fault.verdict,
      ...messageFields(kitMessage('kit.checkOutOfFuel', { count })),
      counterexample: bare(),
    }
  }
  if (fault.kind === 'numbers-too-long') return { ...findingOf(fault), counterexample: bare() }
  // It began with a fresh guest, has no replay, and is about its size: the call would be a page of data.
  if (fault.kind === 'grows-too-fast') {
    const explanation = explanationOf(session, tried, run)
    delete explanation.counterexample.call
    return reported(explanation)
  }
  if (options.verdictsOnly && (run.alone || (options.stopAtFirstFailure && !ranOutOfFuelOrMemory(fault)))) {
    return findingOf(fault)
  }
  const isCostly = check.shrink === false && run.fuelUsed > REPLAY_FUEL
  if (isCostly && fault.verdict === 'wrong-answer' && !run.interrupted) {
    return reported(explanationOf(session, tried, run))
  }

  const confirmed = explain(session, check, tried, {
    exhaustedRun: ranOutOfFuelOrMemory(fault) && run.alone ? run : undefined,
  })
  if (!confirmed.fault) {
    if (ranOutOfFuelOrMemory(fault)) return null
    return { verdict: 'wrong-answer', ...messageFields(kitMessage('kit.keptState')), counterexample: bare() }
  }
  // The first run has used up the extra fuel that it takes to reach the limit of memory or of recursion.
  if (confirmed.fault.kind === 'call-out-of-fuel' && NEED_EXTRA_FUEL.includes(fault.kind)) {
    return { ...findingOf(fault), counterexample: confirmed.counterexample }
  }
  if (options.stopAtFirstFailure || options.verdictsOnly) return reported(confirmed)
  return reported(session.optionally(() => smallest(session, check, tried, confirmed.fault!)) ?? confirmed)
}

function smallest(session: Session, check: Check, tried: Case, fault: Fault, eachAlone = false): Explanation | null {
  // A checker names each of its rules by a key. Two keys are only compared, so what they are called changes nothing.
  // All exceptions share a key, so there the line tells them apart: an empty input often trips over another one.
  const sameRule = (other: Fault | null): boolean =>
    other?.verdict === fault.verdict &&
    other.message.key === fault.message.key &&
    (fault.verdict !== 'runtime-error' || other.detail.location?.line === fault.detail.location?.line)
  const guestsBefore = session.freshGuests
  const freeSetupBefore = session.loaded.freeSetup
  let [fuel, runs, calls] = [0, 0, 0]
  let exhaustedRun: CaseRun | undefined
  const stillFails = (input: unknown): boolean => {
    if (eachAlone) session.forget()
    const budget = new FuelBudget(check, session.options)
    const run = new CaseRun(session, check, { input, luck: tried.luck }, budget).execute()
    fuel += budget.burnt / budget.unit + budget.effort
    calls += run.calls
    runs++
    if (!sameRule(run.fault)) return false
    exhaustedRun = ranOutOfFuelOrMemory(fault) && run.alone ? run : undefined
    return true
  }
  const mayGoOn = (): boolean =>
    fuel < SHRINK_FUEL &&
    runs < SHRINK_RUNS &&
    calls < SHRINK_CALLS &&
    freeSetupBefore - session.loaded.freeSetup < SHRINK_SETUP &&
    session.freshGuests - guestsBefore < SHRINK_GUESTS
  // Filling the memory takes far longer than the fuel that is billed for it.
  const input = fault.verdict === 'memory-limit' ? tried.input : shrink(check, tried.input, stillFails, mayGoOn)
  if (input === tried.input) return null
  const explanation = explain(session, check, { input, luck: tried.luck }, { exhaustedRun })
  if (sameRule(explanation.fault)) return explanation
  // Instances that share their state make a case fail by what the cases before it left there.
  return !eachAlone && session.exercise.api.classes ? smallest(session, check, tried, fault, true) : null
}
