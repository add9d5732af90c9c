import {
  describeExercise,
  gradeSubmission,
  runSubmission,
  runWithin,
  searchSubmission,
  traceSubmission,
  type SearchFailure,
  type SessionOptions,
} from '../../engine'
import { areHeavy, checksWithCappedCalls, memoryToReserve, totalFuel } from '../../engine/demand'
import type { Check } from '../../kit/exercise'
import { languages } from '../../languages'
import type { CheckerDescription } from '../../packs/describe'
import type { Submitted, Task } from '../protocol'
import type { Grading } from '../replies'
import { inspectWalls } from './inspect-walls'
import { performOnQuestion } from './questions'
import { slipsOf } from './slips'
import { explain, loadExercise, setUpFor } from './packs'

function optionsFor(version: string, task: Submitted): SessionOptions {
  const { exercise: id, source, compiled, compiledValidator } = task
  const language = languages.find((candidate) => candidate.id === task.language)
  if (!language) throw new Error(`There is no language "${task.language}"`)
  return { id, language, source, compiled, ...setUpFor(version, id, language, compiledValidator) }
}

function describe(version: string, id: string): CheckerDescription {
  const exercise = loadExercise(version, id)
  return {
    ...describeExercise(exercise),
    slips: slipsOf(exercise),
    fuel: totalFuel(exercise.checks),
    heavy: areHeavy(exercise.checks),
    cappedChecks: checksWithCappedCalls(exercise.checks),
  }
}

function grade(version: string, task: Task & { kind: 'grade' }): Grading {
  const exercise = loadExercise(version, task.exercise)
  const start = performance.now()
  const { error, ...grading } = gradeSubmission(exercise, { ...task, ...optionsFor(version, task) })
  return { ...grading, milliseconds: performance.now() - start, error: error && explain(version, error) }
}

function search(version: string, task: Task & { kind: 'search' }): SearchFailure[] {
  const failures = searchSubmission(loadExercise(version, task.exercise), { ...task, ...optionsFor(version, task) })
  return failures.map((failure) =>
    failure.verdict === 'platform-error' ? { ...failure, message: explain(version, failure.message) } : failure,
  )
}

/** The checks that a task may run. */
function checksOf(version: string, task: Task): readonly Check[] {
  if (task.kind === 'inspect' || task.kind === 'describe' || 'question' in task) return []
  const { checks } = loadExercise(version, task.exercise)
  if (task.kind === 'grade' || task.kind === 'search')
    return checks.filter(({ id }) => task.checks?.includes(id) ?? true)
  const target = task.kind === 'trace' ? task.target : task
  if ('seed' in target) return checks
  const trial = 'trial' in target ? target.trial : undefined
  return checks.filter(({ id, examples }) => (trial ? id === trial.check : examples?.length))
}

/** The megabytes to set aside for a task, or 0. */
export function memoryNeededBy(version: string, task: Task): number {
  return task.kind === 'try-run' ? 0 : memoryToReserve(checksOf(version, task))
}

export function perform(version: string, task: Task): unknown {
  if ('question' in task) return performOnQuestion(version, task)
  switch (task.kind) {
    case 'inspect':
      return inspectWalls()
    case 'describe':
      return describe(version, task.exercise)
    case 'grade':
      return grade(version, task)
    case 'search':
      return search(version, task)
    case 'run':
      return runSubmission(loadExercise(version, task.exercise), { ...task, ...optionsFor(version, task) })
    case 'trace':
      return traceSubmission(loadExercise(version, task.exercise), { ...task, ...optionsFor(version, task) })
    case 'try-run': {
      // Making a large case and copying it in take no fuel, so a slice would not keep such a run short.
      if (checksOf(version, task).some((check) => areHeavy([check]))) return null
      const options = optionsFor(version, task)
      // Nor does a validator's work count against it.
      if (options.validator) return null
      return runWithin(loadExercise(version, task.exercise), { ...options, trial: task.trial }, task.fuel)
    }
  }
}
