import type { PackBundle } from '../../grader/pack'
import { bundleFiles } from '../../grader/packs/bundle'
import type { Verdict } from '../../grader/report'
import { Pool } from '../../grader/process/pool'
import type { Grading } from '../../grader/process/replies'
import { gradeInPool } from '../../grader/process/tasks'
import { MAX_RIGHT_SHARE, MIN_SLOW_FACTOR } from '../../grader/verify/solutions'
import { exerciseFiles, type Budget, type Problem } from './exercise-files'
import type { PackageFolder } from './package-folder'
import type { Submission } from './submissions'

/** All checks together stay well inside the watchdog, whatever a student sends. */
const MAX_FUEL = 1_000_000_000
const MAX_CASE_FUEL = 250_000_000
/** Without a right solution to measure. */
const DEFAULT_FUEL = 100_000_000
/** Small data says little about what other right solutions need. */
const MIN_FUEL = 5_000_000
/** Times the costliest right solution: the first that the too-slow ones miss. */
const HEADROOMS = [10, 5, 2.5]

export interface Calibration {
  budget: Budget
  /** The submissions that behave here as they should, each with its verdict. */
  proven: (Submission & { verdict: Verdict })[]
}

function budgetOf({ samples, groups }: Problem, fuel: number): Budget {
  const mostCases = Math.max(samples.length, ...groups.map(({ cases }) => cases.length))
  const perCase = Math.min(Math.ceil(Number(fuel.toPrecision(2))), MAX_CASE_FUEL)
  const perCheck = Math.floor(Math.min(perCase * mostCases, MAX_FUEL / groups.length))
  return { perCase: Math.min(perCase, perCheck), perCheck }
}

function bundle(problem: Problem, budget: Budget): Promise<PackBundle> {
  const files = Object.entries(exerciseFiles(problem, budget)).map(([path, text]) => [`${problem.id}/${path}`, text])
  const manifest = { id: 'imported', title: { en: 'Imported' }, exercises: [problem.id] }
  return bundleFiles(manifest, Object.fromEntries(files))
}

const peakShare = (gradings: Grading[]): number =>
  Math.max(0, ...gradings.flatMap(({ usage }) => usage.map(({ share }) => share)))

function complaint({ expected }: Submission, grading: Grading): string | undefined {
  const { verdict, checks } = grading.report
  const message = grading.error ?? checks.find((check) => check.verdict)?.message
  if (!expected.includes(verdict)) return `here it gets ${verdict}${message ? ` (${message})` : ''}`
  if (verdict === 'accepted' && peakShare([grading]) > MAX_RIGHT_SHARE)
    return 'it needs over half of the most fuel there is'
}

/** Time limits mean nothing here, so the package's own submissions decide the fuel, as they decide its time limit. */
export async function calibrate(
  folder: PackageFolder,
  problem: Problem,
  submissions: Submission[],
): Promise<Calibration> {
  const pool = new Pool()
  async function gradeAll(some: Submission[], budget: Budget, fuelScale = 1): Promise<Grading[]> {
    const task = { pack: await bundle(problem, budget), exercise: `imported/${problem.id}`, seed: '1' }
    return Promise.all(
      some.map((one) => gradeInPool(pool, { ...one, ...task }, { stopAtFirstFailure: true, fuelScale })),
    )
  }
  try {
    const right = submissions.filter(({ expected }) => expected.includes('accepted'))
    const slow = submissions.filter(({ expected }) => expected[0] === 'over-budget')
    const probe = { perCase: MAX_CASE_FUEL, perCheck: Number.MAX_SAFE_INTEGER }
    const measured = (await gradeAll(right, probe)).filter(({ report }) => report.verdict === 'accepted')
    const needed = peakShare(measured) * MAX_CASE_FUEL
    const fuels = [Math.max(MIN_FUEL, needed * HEADROOMS[0]), ...HEADROOMS.map((headroom) => needed * headroom)]

    let best: { budget: Budget; passing: Submission[] } | undefined
    for (const fuel of new Set(measured.length > 0 ? fuels : [DEFAULT_FUEL])) {
      const budget = budgetOf(problem, fuel)
      const gradings = await gradeAll(slow, budget, MIN_SLOW_FACTOR)
      const passing = slow.filter((_, index) => gradings[index].report.verdict === 'accepted')
      if (!best || passing.length < best.passing.length) best = { budget, passing }
      if (passing.length === 0) break
    }
    const { budget, passing } = best!

    const gradings = await gradeAll(submissions, budget)
    const proven = submissions.flatMap((submission, index) => {
      const reason = passing.includes(submission)
        ? 'it is not clearly slower here than the right ones'
        : complaint(submission, gradings[index])
      if (reason) folder.omit(submission.path, reason)
      return reason ? [] : { ...submission, verdict: gradings[index].report.verdict }
    })
    return { budget, proven }
  } finally {
    await pool.close()
  }
}
