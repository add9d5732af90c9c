/** Holds the trace of each counterexample of a report against what the report says. */
import { isDeepStrictEqual } from 'node:util'
import type { CheckResult, Grader, Replay, Step, Submission, TraceReport } from '../../grader'

/** These failures are of a check's cases together. Their counterexample is only the last case, which passes alone. */
const OF_ALL_CASES = ['kit.checkOutOfFuel', 'kit.keptState']

export interface Comparison {
  check: string
  outcome: 'same' | 'of all cases' | 'different'
  differences: string[]
  traced: TraceReport
}

/** By their numbers in the whole run, since two replays may keep different parts of it. */
function numberedSteps(replay: Replay | undefined): Map<number, Step> {
  let number = -1
  return new Map(replay?.steps.map((step) => [(number += 1 + (step.skipped ?? 0)), step]))
}

function differencesOf(graded: CheckResult, { result, trace, refusal }: TraceReport): string[] {
  if (!result?.run) return [`refused: ${refusal}`]
  const differences: string[] = []
  const compare = (what: string, inReport: unknown, inTrace: unknown): void => {
    if (isDeepStrictEqual(inReport, inTrace)) return
    differences.push(`${what}: graded ${JSON.stringify(inReport)}, traced ${JSON.stringify(inTrace)}`)
  }
  for (const field of ['verdict', 'message', 'location'] as const) compare(field, graded[field], result[field])
  const counterexample = graded.counterexample!
  for (const field of ['expected', 'seen'] as const) compare(field, counterexample[field], result.run[field])
  if (counterexample.call) compare('call', counterexample.call, result.run.call)
  // A function that is missing has no line to run.
  if (!trace) return graded.verdict === 'compile-error' ? differences : [...differences, `refused: ${refusal}`]
  if (trace.broken === undefined) differences.push('no step is named as the one that breaks the rule')

  const tracedSteps = numberedSteps(trace.replay)
  const gradedSteps = numberedSteps(counterexample.replay)
  const call = (step?: Step) => step && [step.kind, step.text, step.result]
  // The replay of a run without fuel ends early, with a step that only names the call.
  const isCutShort = counterexample.replay?.broken === undefined
  for (const [number, step] of [...gradedSteps].slice(0, isCutShort ? -1 : undefined)) {
    if (!isCutShort || tracedSteps.has(number)) compare(`step ${number}`, call(step), call(tracedSteps.get(number)))
  }
  return differences
}

export async function compareWithTraces(grader: Grader, submission: Submission, seed: string): Promise<Comparison[]> {
  const comparisons: Comparison[] = []
  for (const graded of (await grader.grade({ ...submission, seed })).checks) {
    if (!graded.counterexample) continue
    const { input, luck } = graded.counterexample
    const traced = await grader.trace({ ...submission, target: { trial: { check: graded.id, input, luck } } })
    const isOfAllCases = OF_ALL_CASES.includes(graded.messageKey ?? '') && traced.trace !== undefined
    const differences = isOfAllCases ? [] : differencesOf(graded, traced)
    const outcome = isOfAllCases ? 'of all cases' : differences.length > 0 ? 'different' : 'same'
    comparisons.push({ check: graded.id, outcome, differences, traced })
  }
  return comparisons
}
