import { isDeepStrictEqual } from 'node:util'
import type { LanguageDescription, PackBundle, SampleSolution } from '../pack'
import type { Report } from '../report'
import type { Pool } from '../process/pool'
import type { Grading } from '../process/replies'
import { gradeInPool } from '../process/tasks'

/** A right solution leaves this much room for slower right ones, and a slow one misses by this much. */
export const MAX_RIGHT_SHARE = 0.5
export const MIN_SLOW_FACTOR = 1.5
const HEADER_LINES = 10
/** Later seeds only have to agree, so their failures are not shrunk or drawn, and the margins are not tried again. */
export const THOROUGH_SEEDS = 3

export interface Bench {
  pool: Pool
  pack: PackBundle
  seeds: string[]
}

export interface SampleResult {
  sample: SampleSolution
  gradings: Grading[]
  problems: string[]
}

/** The message key that a wrong solution names in a comment near its top, as `fails: key`. */
function promisedKey(source: string): string | undefined {
  const header = source.split('\n', HEADER_LINES).join('\n')
  return /^\s*(?:\/\/|#|\/?\*+)(?:.*[.;(])?\s*fails:\s*([\w.-]*\w)/m.exec(header)?.[1]
}

function outcome({ verdict, checks }: Pick<Report, 'verdict' | 'checks'>, usage: Grading['usage'] = []): string {
  const failed = checks.find((check) => check.verdict)
  if (!failed) return verdict
  const { failedCase, secretFailure } = usage.find(({ check }) => check === failed.id) ?? {}
  const cause = secretFailure ? `case ${failedCase}, which is secret: ${secretFailure}` : failed.message
  return `${verdict} in the check "${failed.id}" (${cause})`
}

function gradingProblem(sample: SampleSolution, { report, usage, error }: Grading): string | undefined {
  if (error !== undefined) return `the checker failed: ${error}`
  if (report.verdict !== sample.verdict) return `expected ${sample.verdict}, got ${outcome(report, usage)}`
  if (sample.verdict === 'accepted') {
    const tight = usage.find(({ share }) => share > MAX_RIGHT_SHARE)
    return tight && `uses ${Math.ceil(tight.share * 100)}% of the fuel of the check "${tight.check}", over half`
  }
  const key = promisedKey(sample.source)
  const keys = new Set(report.checks.flatMap(({ verdict, messageKey }) => (verdict && messageKey) ?? []))
  if (key && !keys.has(key)) return `should fail with ${key}, but fails with ${[...keys].join(', ')}`
}

async function marginProblem({ pool, pack }: Bench, sample: SampleSolution, seed: string): Promise<string | undefined> {
  const options = { fuelScale: MIN_SLOW_FACTOR, stopAtFirstFailure: true }
  const { report } = await gradeInPool(pool, { ...sample, pack, seed }, options)
  if (report.verdict === 'over-budget') return undefined
  return `is too close to the budget: with ${MIN_SLOW_FACTOR} times the fuel it gets ${outcome(report)}`
}

/** Students try Run first, so a right solution must pass the examples too. */
async function exampleProblems({ pool, pack }: Bench, sample: SampleSolution): Promise<string[]> {
  const { exercise, language, source, path } = sample
  try {
    const { verdict, results } = await pool.perform(pack, { kind: 'run', exercise, language, source })
    const failed = results.find(({ passed }) => !passed)
    const detail = failed ? ` in the check "${failed.check}" (${failed.message})` : ''
    return verdict === 'accepted' ? [] : [`${path}: running the examples gives ${verdict}${detail}`]
  } catch (error) {
    return [`${path}: the checker failed on the examples: ${(error as Error).message}`]
  }
}

/** All solutions meet the same cases, so on the later seeds one right solution `validates` them for all. */
export async function proveSample(bench: Bench, sample: SampleSolution, validates: boolean): Promise<SampleResult> {
  const { pool, pack, seeds } = bench
  const runs = await Promise.all(
    seeds.map(async (seed, index) => {
      const thorough = index < THOROUGH_SEEDS
      const options = { strict: thorough || validates, verdictsOnly: !thorough, explainsSecrets: true }
      const grading = await gradeInPool(pool, { ...sample, pack, seed }, options)
      let problem = gradingProblem(sample, grading)
      if (sample.verdict === 'over-budget' && thorough) problem ??= await marginProblem(bench, sample, seed)
      return { seed, grading, problem }
    }),
  )
  const gradings = runs.map(({ grading }) => grading)
  const [first, ...others] = runs.filter(({ problem }) => problem)
  if (!first) {
    return { sample, gradings, problems: sample.verdict === 'accepted' ? await exampleProblems(bench, sample) : [] }
  }
  const where = `seed ${first.seed}${others.length > 0 ? ` (and ${others.length} more)` : ''}`
  return { sample, gradings, problems: [`${sample.path}: ${where}: ${first.problem}`] }
}

/** Each student has a seed of their own, and the same code must earn them all the same points. */
export function unsteadyPoints({ sample, gradings, problems }: SampleResult): string | undefined {
  const [first, ...others] = gradings.map(({ report }) => report)
  const other = others.find(({ points }) => points !== first.points)
  if (!other || problems.length > 0) return undefined
  const moving = first.checks.filter(({ passed }, i) => passed !== other.checks[i].passed).map(({ id }) => `"${id}"`)
  const scores = [first, other].map(({ points, seed }) => `${points} on seed ${seed}`).join(' and ')
  return `${sample.path}: its points move with the seed: ${scores}, by the check ${moving.join(', ')}`
}

/** A regrade must give the same report, and shrinking must see the same failure again. */
export async function repeatProblem(
  { pool, pack, seeds: [seed] }: Bench,
  results: SampleResult[],
): Promise<string | undefined> {
  const proven = results.find(({ sample, problems }) => sample.verdict === 'accepted' && problems.length === 0)
  if (!proven) return undefined
  const { report } = await gradeInPool(pool, { ...proven.sample, pack, seed }, { strict: true })
  if (isDeepStrictEqual(report, proven.gradings[0].report)) return undefined
  return `${proven.sample.path} gets two different reports on seed ${seed}: use no Math.random, clock or state between runs`
}

export async function starterProblem(
  { pool, pack, seeds: [seed] }: Bench,
  exercise: string,
  { id: language, name, starter: source }: LanguageDescription,
): Promise<string | undefined> {
  const { report, error } = await gradeInPool(pool, { pack, exercise, language, source, seed })
  if (error !== undefined) return `the checker failed on the ${name} starter code: ${error}`
  if (report.verdict === 'compile-error') return `the ${name} starter code gets ${outcome(report)}`
  if (report.points === 0 && report.verdict !== 'accepted') return undefined
  const passed = report.checks.filter((check) => check.passed).map(({ id }) => `"${id}"`)
  return `the ${name} starter code scores ${report.points}, by passing ${passed.join(', ')}`
}
