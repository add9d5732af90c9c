import type { Check, Exercise } from '../kit/exercise'
import { kitMessage } from '../kit/messages'
import type { CheckResult, Report } from '../report'
import { maxPointsOf, titleOf } from './describe'
import { findingOf, messageFields } from './explain'
import { platformErrorReport } from './platform-error'
import { runCheck, type CheckOptions, type CheckOutcome } from './run-check'
import { Session, type SessionOptions } from './session'

interface CheckUsage extends Pick<CheckOutcome, 'failedCase' | 'secretFailure'> {
  check: string
  /** The larger used part of its two fuel budgets, and each of them. */
  share: number
  callShare: number
  checkShare: number
  /** The peak, if the check states its memory. */
  megabytes?: number
  called: string[]
}

export interface Grading {
  report: Report
  /** For each check that ran. */
  usage: CheckUsage[]
  freshGuests: number
  /** Why the verdict is `platform-error`. For authors and logs, never for students. */
  error?: string
}

export function gradeSubmission(exercise: Exercise, options: SessionOptions & CheckOptions): Grading {
  const about = { exercise: options.id, language: options.language.id, seed: options.seed }
  const session = new Session(exercise, options)
  const usage: Grading['usage'] = []
  const checks: CheckResult[] = []
  let fuel = 0
  try {
    const loadFault = session.load()
    for (const check of exercise.checks.filter(({ id }) => options.checks?.includes(id) ?? true)) {
      const blocks = ({ id, passed }: CheckResult): boolean =>
        !passed && (options.stopAtFirstFailure || check.requires?.includes(id) === true)
      if (loadFault) {
        checks.push(resultOf(check, checks.length ? messageFields(kitMessage('kit.notLoaded')) : findingOf(loadFault)))
      } else if (checks.some(blocks)) {
        checks.push(resultOf(check, messageFields(kitMessage('kit.skipped'))))
      } else {
        session.called.clear()
        session.peakMegabytes = 0
        const outcome = runCheck(session, check, options)
        fuel += outcome.fuel
        const megabytes = check.memory === undefined ? undefined : session.peakMegabytes
        const { callShare, checkShare, failedCase, secretFailure } = outcome
        const share = Math.max(callShare, checkShare)
        const called = [...session.called]
        usage.push({ check: check.id, share, callShare, checkShare, megabytes, called, failedCase, secretFailure })
        checks.push(resultOf(check, outcome.failure))
      }
    }
    if (checks.length === 0) throw new Error('the exercise has no checks')
    const report: Report = {
      ...about,
      verdict: checks.find((check) => check.verdict)?.verdict ?? 'accepted',
      points: checks.reduce((total, check) => total + check.points, 0),
      maxPoints: maxPointsOf(exercise),
      fuel,
      checks: checks.map((check) => session.withNotes(check)),
      ...session.prints.forReport(),
    }
    return { report, usage, freshGuests: session.freshGuests }
  } catch (thrown) {
    const error = thrown instanceof Error ? (thrown.stack ?? thrown.message) : `The checker threw ${String(thrown)}`
    return { report: platformErrorReport(about, maxPointsOf(exercise)), usage, freshGuests: session.freshGuests, error }
  } finally {
    session.close()
  }
}

function resultOf(check: Check, failure: CheckOutcome['failure']): CheckResult {
  const points = failure ? 0 : check.points
  return { id: check.id, ...titleOf(check), passed: !failure, points, maxPoints: check.points, ...failure }
}
