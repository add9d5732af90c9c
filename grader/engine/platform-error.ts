import { makeMessage } from '../message'
import catalogue from '../messages/kit.en.json'
import type { Report } from '../report'

/** A report with no points and one failed line that says why. It names nothing of the checker. */
export function platformErrorReport(about: Pick<Report, 'exercise' | 'language' | 'seed'>, maxPoints = 0): Report {
  const { exercise, language, seed } = about
  const { key, text, params } = makeMessage('kit.platformError', catalogue['kit.platformError'])
  const verdict = 'platform-error'
  const line = { id: 'platform', title: catalogue['kit.grader'], titleKey: 'kit.grader', passed: false, points: 0 }
  const checks = [{ ...line, maxPoints, verdict, message: text, messageKey: key, messageParams: params } as const]
  return { exercise, language, seed, verdict, points: 0, maxPoints, fuel: 0, checks }
}
