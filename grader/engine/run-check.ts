/*
 * Theory of operation. A check's cases share one guest, for speed. The first failure is run again in a fresh guest, to
 * be sure that it is the case's doing. It is then shrunk while it breaks the same rule, and the smallest case is
 * recorded step by step. Every limit in here is counted, never timed, so the result is the same on any machine.
 */
import { createHash } from 'node:crypto'
import type { Check } from '../kit/exercise'
import { kitMessage } from '../kit/messages'
import { Random } from '../kit/random'
import type { Counterexample } from '../report'
import type { Fault } from '../sandbox/fault'
import { CaseRun, type Case } from './case-run'
import { explain, findingOf, messageFields, ranDry, type Explanation, type Finding } from './explain'
import { parseCase, toJson } from './json'
import { silence } from './prints'
import type { Session } from './session'
import { shrink } from './shrink'
import { Tank } from './tank'

const SHRINK_FUEL = 12_000_000
const SHRINK_RUNS = 400
const SHRINK_CALLS = 6000
const SHRINK_GUESTS = 30

export interface CheckOptions {
  seed: string
  /** Also holds every case against the check's schema. */
  strict?: boolean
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
    const parsed = options.strict ? parseCase(check.input, input) : { input }
    if ('problem' in parsed) throw new Error(`check "${check.id}", case ${count} breaks field input: ${parsed.problem}`)
    let luck: string | undefined
    return { input, luck: () => (luck ??= createHash('sha256').update(`${name} ${index}`).digest('hex').slice(0, 16)) }
  }

  session.forget()
  for (const inputs of [check.examples, check.cases?.(new Random(`${name} cases`))]) {
    for (const input of inputs ?? []) {
      const tried = caseOf(input)
      session.output = session.prints
      const { fault } = new CaseRun(session, check, tried, tank).execute()
      if (!fault) continue
      const failure = investigate(session, check, tried, fault, count, options)
      if (failure) return { failure, fuel: tank.burnt, share: tank.share }
    }
  }

  const fuel = tank.burnt
  session.output = silence
  for (const input of check.secretCases?.(new Random(`${name} secret`)) ?? []) {
    const { fault } = new CaseRun(session, check, caseOf(input), tank).execute()
    if (!fault) continue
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
  fault: Fault,
  count: number,
  options: CheckOptions,
): CheckOutcome['failure'] {
  if (fault.verdict === 'compile-error') return findingOf(fault)
  const bare = (): Counterexample => ({ input: toJson(tried.input), luck: tried.luck() })
  if (fault.message.key === 'kit.checkOutOfFuel') {
    return {
      verdict: fault.verdict,
      ...messageFields(kitMessage('kit.checkOutOfFuel', { count })),
      counterexample: bare(),
    }
  }
  const confirmed = explain(session, check, tried)
  if (!confirmed.fault) {
    if (ranDry(fault) || fault.message.key === 'kit.growsTooFast') return null
    return { verdict: 'wrong-answer', ...messageFields(kitMessage('kit.keptState')), counterexample: bare() }
  }
  const smaller = options.stopAtFirstFailure ? null : smallest(session, check, tried, confirmed.fault)
  const { finding, counterexample } = smaller ?? confirmed
  return { ...finding, counterexample }
}

function smallest(session: Session, check: Check, tried: Case, fault: Fault): Explanation | null {
  const sameRule = (other: Fault | null): boolean =>
    other?.verdict === fault.verdict && other.message.key === fault.message.key
  const guestsBefore = session.freshGuests
  let [fuel, runs, calls] = [0, 0, 0]
  const stillFails = (input: unknown): boolean => {
    const tank = new Tank(check, session.options)
    const run = new CaseRun(session, check, { input, luck: tried.luck }, tank).execute()
    fuel += tank.burnt / tank.unit
    calls += run.calls
    runs++
    return sameRule(run.fault)
  }
  const mayGoOn = (): boolean =>
    fuel < SHRINK_FUEL &&
    runs < SHRINK_RUNS &&
    calls < SHRINK_CALLS &&
    session.freshGuests - guestsBefore < SHRINK_GUESTS
  // Filling the memory takes far longer than the fuel that is billed for it.
  const input = fault.verdict === 'memory-limit' ? tried.input : shrink(check, tried.input, stillFails, mayGoOn)
  if (input === tried.input) return null
  const explanation = explain(session, check, { input, luck: tried.luck })
  return sameRule(explanation.fault) ? explanation : null
}
