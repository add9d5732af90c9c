import {
  describeExercise,
  gradeSubmission,
  runSubmission,
  runWithin,
  searchSubmission,
  type SearchFailure,
} from '../../engine'
import { languages } from '../../languages'
import type { Language } from '../../languages/language'
import type { CheckerDescription } from '../../packs/describe'
import type { Task } from '../protocol'
import type { Grading } from '../replies'
import { inspectWalls } from './inspect-walls'
import { explain, loadExercise } from './packs'
import { slipsOf } from './slips'

function findLanguage(id: string): Language {
  const language = languages.find((candidate) => candidate.id === id)
  if (!language) throw new Error(`There is no language "${id}"`)
  return language
}

function describe(version: string, id: string): CheckerDescription {
  const exercise = loadExercise(version, id)
  return {
    ...describeExercise(exercise),
    slips: slipsOf(exercise),
    fuel: exercise.checks.reduce((total, check) => total + check.fuel, 0),
  }
}

function grade(version: string, { kind, exercise: id, language, ...rest }: Task & { kind: 'grade' }): Grading {
  const exercise = loadExercise(version, id)
  const start = performance.now()
  const { error, ...grading } = gradeSubmission(exercise, { id, language: findLanguage(language), ...rest })
  return { ...grading, milliseconds: performance.now() - start, error: error && explain(version, error) }
}

function search(
  version: string,
  { kind, exercise: id, language, ...rest }: Task & { kind: 'search' },
): SearchFailure[] {
  const failures = searchSubmission(loadExercise(version, id), { id, language: findLanguage(language), ...rest })
  return failures.map((failure) =>
    failure.verdict === 'platform-error' ? { ...failure, message: explain(version, failure.message) } : failure,
  )
}

export function perform(version: string, task: Task): unknown {
  switch (task.kind) {
    case 'inspect':
      return inspectWalls()
    case 'describe':
      return describe(version, task.exercise)
    case 'grade':
      return grade(version, task)
    case 'search':
      return search(version, task)
    case 'run': {
      const { exercise: id, language, source, trial } = task
      return runSubmission(loadExercise(version, id), { id, language: findLanguage(language), source, trial })
    }
    case 'try-run': {
      const { exercise: id, language, source, trial, fuel } = task
      return runWithin(loadExercise(version, id), { id, language: findLanguage(language), source, trial }, fuel)
    }
  }
}
