import type { Fault } from '../../fault'
import type { Check, Exercise } from '../../kit/exercise'
import type { Replay } from '../../picture'
import type { Trace, TraceStep } from '../../trace'
import type { Case, CaseRun } from '../case-run'
import { brokenStepOf, type Explanation, explanationOf, ranOutOfFuelOrMemory, recordCase } from '../explain'
import { Recorder } from '../recorder'
import { Session, type SessionOptions } from '../session'
import { cutToBounds } from './cut'
import type { Aim } from './schedule'
import { Tracer } from './tracer'

/** How far before the end the line of an error is looked for. Only clean-up lies between. */
const MAX_STEPS_AFTER_ERROR = 200

interface TracedRun {
  tracer: Tracer
  recorder: Recorder
  explanation: Explanation
  caseRun: CaseRun
}

/** `trace` is undefined if the run could not be followed. */
export type TracedCase = Explanation & { trace: Trace | undefined }

/** A short run is recorded whole. A long one is made twice: to learn when it goes wrong, and to record that part. */
export function traceCase(
  exercise: Exercise,
  options: SessionOptions,
  check: Check,
  tried: Case,
): TracedCase | { loadFault: Fault } {
  function run(replayFocus: number, aim?: Aim): TracedRun | { loadFault: Fault } {
    const tracer = new Tracer(aim)
    const session = new Session(exercise, { ...options, watcher: tracer })
    try {
      const loadFault = session.load()
      if (loadFault) return { loadFault }
      const recorder = new Recorder(replayFocus, tracer, tracer)
      const caseRun = recordCase(session, check, tried, recorder)
      const explanation = explanationOf(session, tried, caseRun, recorder.replay(brokenStepOf(caseRun, recorder)))
      return { tracer, recorder, explanation, caseRun }
    } finally {
      session.close()
    }
  }

  const first = run(0)
  if ('loadFault' in first) return first
  const { tracer, recorder, explanation, caseRun } = first
  const aim = explanation.fault ? tracer.aimAt(caseRun.detail.step) : undefined
  const replayFocus = caseRun.detail.step ?? recorder.count - 1
  const missedFault = aim && tracer.skipped > 0 && aim.lastOwn >= (tracer.times.at(-1)?.clock ?? 0)
  const missedPictures = aim && replayFocus >= 0 && !recorder.keeps(replayFocus)
  const last =
    missedFault || missedPictures ? run(missedPictures ? replayFocus : 0, missedFault ? aim : undefined) : first
  if ('loadFault' in last) return last
  const failure = tracer.failure ?? last.tracer.failure
  if (failure && options.strict) throw failure
  if (failure) return { ...last.explanation, trace: undefined }

  const trace = assemble(last, aim)
  if (endedWithoutFuel(first)) trace.fuel = tracer.profile.lines()
  return { ...last.explanation, trace: cutToBounds(trace) }
}

/** The call's own fuel may have run out, or the smaller amount of a `finishesWithin`. */
function endedWithoutFuel({ caseRun: { fault, interrupted }, tracer }: TracedRun): boolean {
  if (fault?.verdict !== 'over-budget') return false
  return interrupted ? ranOutOfFuelOrMemory(fault) : tracer.wasStopped
}

function assemble({ tracer, recorder, explanation }: TracedRun, aim: Aim | undefined): Trace {
  const { calls, objects } = tracer.recording
  const { replay } = explanation.counterexample
  const positions = recorder.positions()
  const steps = tracer.recording.steps.map(({ replayStep, causes = [], ...rest }, index): TraceStep => {
    if (tracer.times[index].restarts !== tracer.restarts) return rest
    const position = positions.get(replayStep ?? -1)
    const caused = causes.flatMap((number) => positions.get(number) ?? [])
    return {
      ...rest,
      ...(position !== undefined && { replayStep: position }),
      ...(caused.length > 0 && { causes: caused }),
    }
  })
  const trace: Trace = { steps, calls, objects, truncated: tracer.skipped > 0 || steps.some((step) => step.skipped) }
  if (replay) trace.replay = withLinesOfReturns(replay, trace)
  const atFocus = aim ? tracer.times.findLastIndex(({ clock }) => clock <= aim.focus) : -1
  if (atFocus >= 0) trace.broken = stepOfError(trace, atFocus, explanation.fault!)
  return trace
}

/** Only a watched run sees where a function returns. */
function withLinesOfReturns(replay: Replay, { steps, calls }: Trace): Replay {
  const placed = [...replay.steps]
  for (const { causes = [], line, call } of steps) {
    const { file } = calls[call]
    for (const position of causes) {
      if (placed[position].line === undefined) placed[position] = { ...placed[position], line, ...(file && { file }) }
    }
  }
  return { ...replay, steps: placed }
}

/** An exception passes through `finally` blocks on its way out, so the last step need not be where it was thrown. */
function stepOfError({ steps, calls }: Trace, last: number, fault: Fault): number {
  const line = fault.detail.location?.line
  if (steps[last].kind !== 'throw' || line === undefined || calls[steps[last].call].file) return last
  for (let index = last; index >= Math.max(0, last - MAX_STEPS_AFTER_ERROR); index--) {
    if (steps[index].line === line && !calls[steps[index].call].file) return index
  }
  return last
}
