/*
 * Grades the package's submissions, to set the budget and to see that the exercise judges as the package does. Fuel is
 * counted exactly, so one run of a program tells how it fares under any budget that it did not exceed.
 */
import type { PackBundle } from '../../grader/pack'
import { bundleFiles } from '../../grader/packs/bundle'
import { PackError } from '../../grader/packs/pack-error'
import { isCompiled } from '../../grader/process/compiling-stage'
import { fuelCeiling } from '../../grader/process/limits'
import { Pool } from '../../grader/process/pool'
import type { GradeOptions } from '../../grader/process/protocol'
import type { Grading } from '../../grader/process/replies'
import { gradeInPool } from '../../grader/process/tasks'
import type { Verdict } from '../../grader/report'
import { MAX_RIGHT_SHARE, MIN_SLOW_FACTOR } from '../../grader/verify/solutions'
import { fullBudget, generousBudget, isClearlyOver, shareOf, tightened, type Need } from './budget'
import { ceilingToDo, howToGiveMore } from './ceiling-advice'
import { checksOf, exerciseFiles, type Budget, type Problem } from './exercise-files'
import type { Submission } from './submissions'

export interface Calibration {
  budget: Budget
  /** The submissions that behave here as they should, each with its verdict. */
  proven: (Submission & { verdict: Verdict })[]
  /** The others, and those that are kept with another verdict, each with its path and the reason. */
  omissions: string[]
  toDo: string[]
}

export type OnProgress = (text: string) => void

interface Result {
  submission: Submission
  verdict: Verdict
  /** The verdict in words, with its cause. */
  outcome: string
  /** If it was accepted. */
  need?: Need
}

/** `verify` grades the starter code, which prints nothing either. */
const SILENT_PROGRAM: Submission = {
  path: 'a program that prints nothing',
  language: 'python',
  extension: '.py',
  source: '',
  expected: ['wrong-answer'],
}
/** What a right program can get for reasons of its own, such as a library that is missing here. */
const OWN_FAULTS: Verdict[] = ['compile-error', 'runtime-error']

/** The verdict in words, with the package's file and the cause. */
function outcomeOf({ report, usage, error }: Grading, problem: Problem): string {
  if (error) return `${report.verdict} (${error.replace(/^Error: |\n\s+at .*/g, '')})`
  const failed = report.checks.findIndex((check) => check.verdict)
  if (failed < 0) return report.verdict
  const { verdict, message } = report.checks[failed]
  const { failedCase, secretFailure } = usage[failed] ?? {}
  const place = failedCase ? ` on ${checksOf(problem)[failed].cases[failedCase - 1].path}` : ''
  return `${verdict}${place} (${secretFailure ?? message})`
}

function resultOf(submission: Submission, grading: Grading, outcome: string, budget: Budget, scale: number): Result {
  const { usage } = grading
  const { verdict } = grading.report
  if (verdict !== 'accepted') return { submission, verdict, outcome }
  const factor = scale * budget.fuelByLanguage[submission.language]
  const need = {
    language: submission.language,
    perCall: factor * budget.fuelPerCall * Math.max(...usage.map(({ callShare }) => callShare)),
    perCheck: usage.map(({ checkShare }, index) => factor * budget.fuel[index] * checkShare),
    megabytes: Math.max(...usage.map(({ megabytes = 0 }) => megabytes)),
  }
  return { submission, verdict, outcome, need }
}

type Billing = Pick<GradeOptions, 'fuelScale' | 'billsSetup'>

class Judge {
  readonly pool = new Pool()
  private latest: { source: string; pack: PackBundle } | undefined

  constructor(
    private readonly problem: Problem,
    private readonly onProgress: OnProgress,
  ) {}

  private async bundle(budget: Budget): Promise<PackBundle> {
    const { id } = this.problem
    const files = exerciseFiles(this.problem, budget)
    if (this.latest?.source !== files['exercise.ts']) {
      const inPack = Object.fromEntries(Object.entries(files).map(([path, text]) => [`${id}/${path}`, text]))
      const manifest = { id: 'imported', title: { en: 'Imported' }, exercises: [id] }
      const pack = await bundleFiles(manifest, { ...inPack, 'pack.json': JSON.stringify(manifest) })
      this.latest = { source: files['exercise.ts'], pack }
    }
    return this.latest.pack
  }

  async grade(kind: string, submissions: Submission[], budget: Budget, billing: Billing = {}): Promise<Result[]> {
    if (submissions.length === 0) return []
    this.onProgress(`Grading ${kind}`)
    const task = { pack: await this.bundle(budget), exercise: `imported/${this.problem.id}`, seed: '1' }
    const options = { stopAtFirstFailure: true, verdictsOnly: true, explainsSecrets: true, ...billing }
    let done = 0
    return Promise.all(
      submissions.map(async (submission) => {
        const grading = await gradeInPool(this.pool, { ...submission, ...task }, options)
        this.onProgress(`  ${++done}/${submissions.length} ${submission.path}: ${grading.report.verdict}`)
        return resultOf(submission, grading, outcomeOf(grading, this.problem), budget, billing.fuelScale ?? 1)
      }),
    )
  }
}

const needsOf = (results: Result[]): Need[] => results.flatMap(({ need }) => need ?? [])

function refuseUnlessRightOnesPass(right: Result[], { validator }: Problem): void {
  const anyPasses = right.some(({ verdict }) => verdict === 'accepted')
  const problems = right
    .filter(
      ({ verdict }) => verdict === 'platform-error' || (!anyPasses && (validator || !OWN_FAULTS.includes(verdict))),
    )
    .map(({ submission, verdict, outcome }) => {
      const advice = verdict === 'over-budget' ? `; ${howToGiveMore()}` : ''
      return `${submission.path}: is right, but here it gets ${outcome}${advice}`
    })
  if (validator && !anyPasses)
    problems.push('submissions/accepted: it takes a solution that passes here to prove the validator')
  if (problems.length > 0) throw new PackError(problems)
}

/** The package's validator judges these on a real judge, so it does not work here as it does there. */
function refuseIfNotJudged(results: Result[]): void {
  const problems = results
    .filter(({ submission, verdict }) => verdict === 'platform-error' && submission !== SILENT_PROGRAM)
    .map(({ submission, outcome }) => `${submission.path}: cannot be judged, and gets ${outcome}`)
  if (problems.length > 0) throw new PackError(problems)
}

/** A crash or a time limit may depend on the machine. A wrong answer should be wrong anywhere. */
function refuseIfWrongOnesPass(results: Result[]): void {
  const problems = results
    .filter(({ submission, verdict }) => verdict === 'accepted' && submission.expected.join() === 'wrong-answer')
    .map(
      ({ submission }) => `${submission.path}: is wrong, but would be accepted; add a case that it fails, or remove it`,
    )
  if (problems.length > 0) throw new PackError(problems)
}

/** A desktop lets an overflow or a bad index pass, and the answer is then wrong. Here it stops the program. */
const isStoppedOnlyHere = ({ expected, language }: Submission, verdict: Verdict): boolean =>
  expected.join() === 'wrong-answer' && verdict === 'runtime-error' && isCompiled(language)

/** Why a submission cannot be a sample solution. */
function complaint({ submission, verdict, outcome, need }: Result, budget: Budget): string | undefined {
  const { expected } = submission
  if (expected.includes('accepted') && verdict === 'over-budget')
    return `it needs more fuel than there is; ${howToGiveMore()}`
  if (expected.includes('over-budget') && need) return 'it is not clearly slower here than the right ones'
  if (!expected.includes(verdict) && !isStoppedOnlyHere(submission, verdict)) return `here it gets ${outcome}`
  const share = need ? shareOf(need, budget) : 0
  if (share > 1) return `it needs more fuel than there is; ${howToGiveMore()}`
  if (share > MAX_RIGHT_SHARE) return `it passes, but on over half of the fuel that there is; ${howToGiveMore()}`
}

/** `megabytes` is the package's own limit. Throws a `PackError` if the exercise would grade wrongly. */
export async function calibrate(
  problem: Problem,
  submissions: Submission[],
  megabytes: number | undefined,
  onProgress: OnProgress,
): Promise<Calibration> {
  const cases = checksOf(problem).map((check) => check.cases.length)
  const expecting = (verdict: Verdict): Submission[] => submissions.filter(({ expected }) => expected.includes(verdict))
  const judge = new Judge(problem, onProgress)
  try {
    const right = await judge.grade(
      'the right submissions',
      expecting('accepted'),
      fullBudget(cases.length, fuelCeiling()),
      { billsSetup: true },
    )
    refuseUnlessRightOnesPass(right, problem)

    const generous = generousBudget(needsOf(right), cases, fuelCeiling(), megabytes)
    const slow = await judge.grade('those that may be too slow', expecting('over-budget'), generous, {
      fuelScale: MIN_SLOW_FACTOR,
    })
    const budget = tightened(generous, needsOf(right), needsOf(slow))
    const stopped = slow
      .filter(({ verdict }) => verdict === 'accepted' || verdict === 'over-budget')
      .map((result): Result => {
        const isStopped = result.need && isClearlyOver(result.need, budget)
        return isStopped ? { submission: result.submission, verdict: 'over-budget', outcome: 'over-budget' } : result
      })

    const settled = [...right, ...stopped]
    const remaining = submissions.filter((one) => !settled.some(({ submission }) => submission === one))
    const others = await judge.grade(
      'the wrong ones',
      problem.validator ? [...remaining, SILENT_PROGRAM] : remaining,
      budget,
    )
    refuseIfNotJudged(others)
    refuseIfWrongOnesPass(others)

    const calibration: Calibration = { budget, proven: [], omissions: [], toDo: ceilingToDo(budget) }
    for (const result of [...settled, ...others]) {
      const { submission, verdict, outcome } = result
      const reason = complaint(result, budget)
      if (submission === SILENT_PROGRAM) {
        if (reason) calibration.toDo.push(`${problem.validator?.name}: ${submission.path} gets ${outcome}`)
      } else if (reason) calibration.omissions.push(`${submission.path}: ${reason}`)
      else calibration.proven.push({ ...submission, verdict })
      if (isStoppedOnlyHere(submission, verdict))
        calibration.omissions.push(`${submission.path}: here it gets ${outcome}, and is kept under that verdict`)
    }
    return calibration
  } finally {
    await judge.pool.close()
  }
}
