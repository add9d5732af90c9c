import type { Check } from '../kit/exercise'
import type { Output } from '../sandbox/guest'
import type { Message } from '../message'
import type { Replay } from '../picture'
import type { CheckResult, Counterexample } from '../report'
import type { Fault } from '../fault'
import { CaseRun, type Case } from './case-run'
import { toJson } from './json'
import { silence } from './prints'
import { boundedViews, Recorder } from './recorder'
import type { Session } from './session'
import { FuelBudget } from './fuel-budget'

export type Finding = Pick<
  CheckResult,
  'verdict' | 'message' | 'messageKey' | 'messageParams' | 'location' | 'traceback'
>

export interface Explanation {
  fault: Fault | null
  finding: Finding
  counterexample: Counterexample
}

export function messageFields({ text, key, params }: Message): Finding {
  return { message: text, messageKey: key, messageParams: params }
}

export function findingOf({ verdict, message, detail: { location, traceback } }: Fault): Finding {
  return { verdict, ...messageFields(message), ...(location && { location }), ...(traceback && { traceback }) }
}

interface ExplainOptions {
  /** Also gets the prints. */
  echo?: Output
  /** A run of this case that ran out of fuel or memory in a fresh guest, so that the fuel need not be used again. */
  exhaustedRun?: CaseRun
}

/** Runs one case in a fresh guest and keeps all that a student needs to see of it. */
export function explain(session: Session, check: Check, tried: Case, options: ExplainOptions = {}): Explanation {
  let recorder = new Recorder(0, options.echo ?? silence)
  const run = recordCase(session, check, tried, recorder, options.exhaustedRun)
  const broken = brokenStepOf(run, recorder)
  if (broken !== null && broken >= 0 && !recorder.keeps(broken)) {
    recorder = new Recorder(broken, silence)
    recordCase(session, check, tried, recorder, options.exhaustedRun)
  }
  return explanationOf(session, tried, run, recorder.replay(broken))
}

export function recordCase(
  session: Session,
  check: Check,
  tried: Case,
  recorder: Recorder,
  exhaustedRun?: CaseRun,
): CaseRun {
  session.forget()
  session.output = recorder
  try {
    return new CaseRun(session, check, tried, new FuelBudget(check, session.options), recorder, exhaustedRun).execute()
  } finally {
    session.output = silence
  }
}

/** Where fuel or memory ran out, the opening steps show the loop as well as any, and a second run would be costly. */
export function brokenStepOf({ fault, detail }: CaseRun, recorder: Recorder): number | null {
  return fault && !ranOutOfFuelOrMemory(fault) ? (detail.step ?? recorder.count - 1) : null
}

export function explanationOf(session: Session, tried: Case, run: CaseRun, replay?: Replay): Explanation {
  const { wording } = session
  const { fault, detail } = run
  const call = run.lastCall?.()
  const { expected, seen } = { ...fault?.detail, ...detail }
  const views = session.optionally(() => boundedViews(run.draw(() => detail.views?.() ?? []))) ?? []
  const counterexample: Counterexample = {
    input: toJson(tried.input),
    luck: tried.luck(),
    ...(call && { call }),
    ...(expected !== undefined && { expected: wording.value(expected) }),
    ...(seen !== undefined && { seen: wording.value(seen) }),
    ...(views.length > 0 && { views }),
    ...(replay && { replay }),
  }
  if (!fault) return { fault, finding: {}, counterexample }
  const message = wording.withCall(fault.message, run.failedCall ?? call ?? '')
  return { fault, finding: { ...findingOf(fault), ...messageFields(message) }, counterexample }
}

export function ranOutOfFuelOrMemory({ kind }: Fault): boolean {
  return kind === 'out-of-memory' || kind === 'call-out-of-fuel' || kind === 'check-out-of-fuel'
}
