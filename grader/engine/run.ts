import type { Check, Exercise } from '../kit/exercise'
import { kitMessage } from '../kit/messages'
import type { Message } from '../message'
import type { RunReport, Trial, TrialResult } from '../report'
import { explain, findingOf, messageFields, ranOutOfFuelOrMemory } from './explain'
import { examplesOf, planTrial, resultOf } from './plan'
import { Session, type SessionOptions } from './session'
import { ValidatorFailure } from './validator'

type RunOptions = SessionOptions & { trial?: Trial }

/** Run: the examples or one trial, each in a fresh guest and with its replay. */
export function runSubmission(exercise: Exercise, options: RunOptions): RunReport {
  return run(new Session(exercise, options), options)
}

/** The same report as from `runSubmission`, or null if that takes more than `slice` of fuel. */
export function runWithin(exercise: Exercise, options: RunOptions, slice: number): RunReport | null {
  const session = new Session(exercise, { ...options, slice })
  try {
    const report = run(session, options)
    return session.outgrewSlice ? null : report
  } catch (error) {
    // A checker may trip over a call that was stopped where none would be.
    if (session.outgrewSlice) return null
    throw error
  }
}

function run(session: Session, options: RunOptions): RunReport {
  const { exercise } = session
  const about = { exercise: options.id, language: options.language.id }
  const refusal = (message: Message, check: Check): RunReport => ({
    ...about,
    verdict: 'bad-input',
    results: [{ ...resultOf(check), ...messageFields(message) }],
  })

  const { trial } = options
  const planned = trial && planTrial(exercise, trial)
  if (planned && 'problem' in planned) return refusal(planned.problem, planned.check)
  const plan = planned ? [planned] : examplesOf(exercise)

  const results: TrialResult[] = []
  try {
    const loadFault = session.load()
    if (loadFault) results.push({ ...resultOf(plan[0]?.check ?? exercise.checks[0]), ...findingOf(loadFault) })
    for (const { check, tried } of loadFault ? [] : plan) {
      const { fault, finding, counterexample } = explain(session, check, tried, { echo: session.prints })
      results.push({ ...resultOf(check), passed: !fault, ...finding, run: counterexample })
      if (fault && ranOutOfFuelOrMemory(fault)) break
    }
    const verdict = results.find((result) => result.verdict)?.verdict ?? 'accepted'
    const noted = results.map((result) => session.withNotes(result))
    return { ...about, verdict, results: noted, ...session.prints.forReport() }
  } catch (error) {
    // A validator trusts its input file, and a trial's is the student's own.
    if (trial && error instanceof ValidatorFailure) return refusal(kitMessage('kit.cannotJudge'), plan[0].check)
    throw error
  } finally {
    session.close()
  }
}
