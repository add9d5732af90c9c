import type { Exercise } from '../../kit/exercise'
import { kitMessage } from '../../kit/messages'
import type { Trial } from '../../report'
import type { TraceReport, TraceTarget } from '../../trace'
import { findingOf, messageFields } from '../explain'
import { gradeSubmission } from '../grade'
import { examplesOf, type Planned, planTrial, resultOf } from '../plan'
import type { SessionOptions } from '../session'
import { ValidatorFailure } from '../validator'
import { traceCase } from './trace-case'

type TraceOptions = SessionOptions & { target: TraceTarget }

/** A case is an example, or comes through `planTrial` as an input that the caller knows. So none is secret. */
export function traceSubmission(exercise: Exercise, options: TraceOptions): TraceReport {
  const about = { exercise: options.id, language: options.language.id }
  if (!options.language.loadWatched) return { ...about, refusal: 'language' }
  const chosen = choose(exercise, options)
  if (!chosen) return { ...about, refusal: 'no-case' }
  const heading = resultOf(chosen.check)
  if ('problem' in chosen) {
    return { ...about, refusal: 'bad-input', result: { ...heading, ...messageFields(chosen.problem) } }
  }
  try {
    const traced = traceCase(exercise, options, chosen.check, chosen.tried)
    if ('loadFault' in traced) {
      return { ...about, refusal: 'not-loaded', result: { ...heading, ...findingOf(traced.loadFault) } }
    }
    const run = { ...traced.counterexample, replay: undefined }
    const result = { ...heading, passed: !traced.fault, ...traced.finding, run }
    // A page has nothing to show of a run in which no line of the submission ran.
    return traced.trace?.steps.length
      ? { ...about, result, trace: traced.trace }
      : { ...about, result, refusal: 'untraceable' }
  } catch (error) {
    // A validator trusts its input file, and a trial's is the student's own.
    if (!('trial' in options.target && error instanceof ValidatorFailure)) throw error
    return { ...about, refusal: 'bad-input', result: { ...heading, ...messageFields(kitMessage('kit.cannotJudge')) } }
  }
}

function choose(exercise: Exercise, options: TraceOptions): Planned | undefined {
  const { target } = options
  if ('trial' in target) return planTrial(exercise, target.trial)
  if ('example' in target) return examplesOf(exercise)[target.example]
  const trial = findCounterexample(exercise, options, target)
  if (trial) return planTrial(exercise, trial)
  return target.check === undefined ? examplesOf(exercise)[0] : undefined
}

/** Grades as far as the check, since a check depends on those before it. A report has no secret case. */
function findCounterexample(
  exercise: Exercise,
  options: SessionOptions,
  { seed, check }: { seed: string; check?: string },
): Trial | undefined {
  const ids = exercise.checks.map(({ id }) => id)
  const checks = check === undefined ? ids : ids.slice(0, ids.indexOf(check) + 1)
  if (checks.length === 0) return undefined
  const { report, error } = gradeSubmission(exercise, { ...options, seed, checks })
  if (error !== undefined) throw new Error(error)
  const failed = report.checks.find(({ id, counterexample }) => counterexample && id === (check ?? id))
  if (!failed?.counterexample) return undefined
  return { check: failed.id, input: failed.counterexample.input, luck: failed.counterexample.luck }
}
