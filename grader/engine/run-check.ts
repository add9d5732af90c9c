/*
 * Theory of operation. A check's cases share one guest, for speed. Unless it is very dear, the first failure is run
 * again in a fresh guest, to be sure that it is the case's doing. It is then shrunk while it breaks the same rule, and
 * the smallest case is recorded step by step.
 * Every limit in here is counted, never timed, so the result is the same on any machine.
 */
import { hash } from 'node:crypto'
import type { Check } from '../kit/exercise'
import { kitMessage } from '../kit/messages'
import { Random } from '../kit/random'
import type { Counterexample } from '../report'
import type { Fault } from '../fault'
import { CaseRun, type Case } from './case-run'
import { explain, explanationOf, findingOf, messageFields, ranDry, type Explanation, type Finding } from './explain'
import { parseCase, toJson } from './json'
import { silence } from './prints'
import type { Session } from './session'
import { shrink } from './shrink'
import { Tank } from './tank'

const SHRINK_FUEL = 12_000_000
const SHRINK_RUNS = 400
const SHRINK_CALLS = 6000
const SHRINK_GUESTS = 30
/** After this many cases that failed only for sharing a guest, each case gets its own. */
const MAX_ACQUITTALS = 3
/** A wrong answer that took more than this, and cannot be shrunk, is not worth running again for its replay. */
const REPLAY_FUEL = 25_000_000
const NEED_A_LOAN = ['guest.memory-limit', 'guest.recursion']

export interface CheckOptions {
  seed: string
  /** Only the verdict matters: no shrinking. */
  stopAtFirstFailure?: boolean
}

export interface CheckOutcome {
  failure: (Finding & { counterexample?: Counterexample }) | null
  /** Without the secret cases'. */
  fuel: number
  share: number
}

export function runCheck(session: Session, check: Check, options: CheckOptions): CheckOutcome {
  const tank = new Tank(check, session.options)
  const name = JSON.stringify([options.seed, session.options.id, check.id])
  let count = 0
  const caseOf = (input: unknown): Case => {
    const index = count++
    const parsed = session.options.strict ? parseCase(check.input, input) : { input }
    if ('problem' in parsed) throw new Error(`check "${check.id}", case ${count} breaks field input: ${parsed.problem}`)
    let luck: string | undefined
    return { input, luck: () => (luck ??= hash('sha256', `${name} ${index}`, 'hex').slice(0, 16)) }
  }

  let acquittals = 0
  const attempt = (tried: Case): CaseRun => {
    if (acquittals >= MAX_ACQUITTALS) session.forget()
    return new CaseRun(session, check, tried, tank).execute()
  }

  session.forget()
  for (const inputs of [check.examples, check.cases?.(new Random(`${name} cases`))]) {
    for (const input of inputs ?? []) {
      const tried = caseOf(input)
      session.output = session.prints
      const run = attempt(tried)
      if (!run.fault) continue
      const failure = investigate(session, check, tried, run, count, options)
      if (failure) return { failure, fuel: tank.burnt, share: tank.share }
      acquittals++
    }
  }

  const fuel = tank.burnt
  session.output = silence
  for (const input of check.secretCases?.(new Random(`${name} secret`)) ?? []) {
    const tried = caseOf(input)
    const { fault, alone } = attempt(tried)
    if (!fault) continue
    if (ranDry(fault) && !alone && fault.message.key !== 'kit.checkOutOfFuel') {
      acquittals++
      session.forget()
      if (!new CaseRun(session, check, tried, new Tank(check, session.options)).execute().fault) continue
    }
    const failure = { verdict: fault.verdict, ...messageFields(kitMessage('kit.secretFailed')) }
    return { failure, fuel, share: tank.share }
  }
  if (count === 0) throw new Error(`check "${check.id}", field cases: it gave no case`)
  return { failure: null, fuel, share: tank.share }
}

/** Null when the case is innocent: an earlier one's garbage used up the fuel or the memory. */
function investigate(
  session: Session,
  check: Check,
  tried: Case,
  run: CaseRun,
  count: number,
  options: CheckOptions,
): CheckOutcome['failure'] {
  const fault = run.fault!
  const reported = ({ finding, counterexample }: Explanation) => ({ ...finding, counterexample })
  const bare = (): Counterexample => ({ input: toJson(tried.input), luck: tried.luck() })
  if (fault.verdict === 'compile-error') return findingOf(fault)
  if (fault.message.key === 'kit.checkOutOfFuel') {
    return {
      verdict: fault.verdict,
      ...messageFields(kitMessage('kit.checkOutOfFuel', { count })),
      counterexample: bare(),
    }
  }
  if (fault.message.key === 'kit.numbersTooLong') return { ...findingOf(fault), counterexample: bare() }
  // It began with a fresh guest, has no replay, and is about its size: the call would be a page of data.
  if (fault.message.key === 'kit.growsTooFast') {
    const explanation = explanationOf(session, tried, run)
    delete explanation.counterexample.call
    return reported(explanation)
  }
  const isDear = check.shrink === false && run.fuelUsed > REPLAY_FUEL
  if (isDear && fault.verdict === 'wrong-answer' && !run.interrupted) {
    return reported(explanationOf(session, tried, run))
  }

  const confirmed = explain(session, check, tried, { dry: ranDry(fault) && run.alone ? run : undefined })
  if (!confirmed.fault) {
    if (ranDry(fault)) return null
    return { verdict: 'wrong-answer', ...messageFields(kitMessage('kit.keptState')), counterexample: bare() }
  }
  // The first run has used up the loan that it takes to show a hog or a deep recursion for what it is.
  if (confirmed.fault.message.key === 'kit.callOutOfFuel' && NEED_A_LOAN.includes(fault.message.key)) {
    return { ...findingOf(fault), counterexample: confirmed.counterexample }
  }
  if (options.stopAtFirstFailure) return reported(confirmed)
  return reported(session.optionally(() => smallest(session, check, tried, confirmed.fault!)) ?? confirmed)
}

function smallest(session: Session, check: Check, tried: Case, fault: Fault): Explanation | null {
  const sameRule = (other: Fault | null): boolean =>
    other?.verdict === fault.verdict && other.message.key === fault.message.key
  const guestsBefore = session.freshGuests
  let [fuel, runs, calls] = [0, 0, 0]
  let dry: CaseRun | undefined
  const stillFails = (input: unknown): boolean => {
    const tank = new Tank(check, session.options)
    const run = new CaseRun(session, check, { input, luck: tried.luck }, tank).execute()
    fuel += tank.burnt / tank.unit + tank.effort
    calls += run.calls
    runs++
    if (!sameRule(run.fault)) return false
    dry = ranDry(fault) && run.alone ? run : undefined
    return true
  }
  const mayGoOn = (): boolean =>
    fuel < SHRINK_FUEL &&
    runs < SHRINK_RUNS &&
    calls < SHRINK_CALLS &&
    session.freshGuests - guestsBefore < SHRINK_GUESTS
  // Filling the memory takes far longer than the fuel that is billed for it.
  const input = fault.verdict === 'memory-limit' ? tried.input : shrink(check, tried.input, stillFails, mayGoOn)
  if (input === tried.input) return null
  const explanation = explain(session, check, { input, luck: tried.luck }, { dry })
  return sameRule(explanation.fault) ? explanation : null
}
