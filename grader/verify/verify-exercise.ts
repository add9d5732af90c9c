import { MAX_CALL_FUEL } from '../engine/fuel-budget'
import { describeExerciseFolder } from '../packs/describe'
import { PackError } from '../packs/pack-error'
import { sampleSolutions } from '../packs/samples'
import { describeLanguages } from '../packs/starter-code'
import { findUnusedDrivers } from '../packs/strays'
import { fuelCeiling } from '../process/limits'
import { describeChecker } from '../process/tasks'
import { calibration } from './calibration'
import { proveSample, repeatProblem, starterProblem, unsteadyPoints, type Bench } from './solutions'
import { exerciseTextFindings, unfilledProblems } from './texts'
import type { ExerciseVerification } from './verification'

const MAX_FALSE_FAILURE = 1e-9

export async function verifyExercise(bench: Bench, folder: string): Promise<ExerciseVerification> {
  const { pool, pack } = bench
  const id = `${pack.id}/${folder}`
  const samples = sampleSolutions(pack).filter(({ exercise }) => exercise === id)
  try {
    const checker = await describeChecker(pool, pack, folder)
    const description = describeExerciseFolder(pack, folder, checker)
    const languages = describeLanguages(description)
    const { problems, warnings } = exerciseTextFindings(pack, folder, description)
    warnings.push(...checker.slips.map((slip) => `${folder}/exercise.ts: ${slip}`))
    for (const path of checker.api.driver ? [] : findUnusedDrivers(pack, folder)) {
      warnings.push(`${path}: never runs, since exercise.ts has no field driver. Declare it there, or remove the file`)
    }
    if (checker.falseFailure > MAX_FALSE_FAILURE) {
      const sum = checker.falseFailure.toExponential(2)
      problems.push(`${folder}/exercise.ts: falseFailure: the chances add up to ${sum}, over ${MAX_FALSE_FAILURE}`)
    }
    if (checker.fuel > fuelCeiling()) {
      const [sum, limit] = [checker.fuel.toExponential(2), fuelCeiling().toExponential()]
      const advice = 'Lower them, or ask an administrator to raise PIGEONHOLE_MAX_FUEL'
      // Nothing is graded, since slow code could meet the watchdog before its fuel ran out.
      const problem = `${folder}/exercise.ts: fuel: the checks' budgets add up to ${sum}, over ${limit}. ${advice}`
      throw new PackError([...problems, problem])
    }
    const firstRight = samples.find(({ verdict }) => verdict === 'accepted')
    if (!firstRight) {
      problems.push(`${folder}/solutions/accepted: there is no right solution to prove the exercise with`)
    }
    const [results, starters] = await Promise.all([
      Promise.all(samples.map((sample) => proveSample(bench, sample, sample === firstRight))),
      Promise.all(languages.map((language) => starterProblem(bench, id, language))),
    ])
    const ofChecker = [...starters, await repeatProblem(bench, results)]
    problems.push(...ofChecker.flatMap((problem) => (problem ? `${folder}/exercise.ts: ${problem}` : [])))
    problems.push(...unfilledProblems(folder, checker.messages, results))
    problems.push(...results.flatMap((result) => result.problems))
    warnings.push(...results.flatMap((result) => unsteadyPoints(result) ?? []))
    for (const check of checker.cappedChecks) {
      const cap = `a call gets at most ${MAX_CALL_FUEL.toExponential()} fuel, unless the check states its memory`
      warnings.push(`${folder}/exercise.ts: check "${check}": ${cap}`)
    }
    return { id, problems, warnings, solutions: samples.length, ...calibration(results) }
  } catch (error) {
    if (!(error instanceof PackError)) throw error
    return { id, problems: error.problems, warnings: [], solutions: samples.length, ...calibration([]) }
  }
}
