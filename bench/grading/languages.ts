import { languages } from '../../grader/languages'
import type { Workload } from './workload'

/** C++ has a section of its own. */
export const interpreted = languages.filter((language) => !language.isCompiled)

export function isInterpreted({ language }: { language: string }): boolean {
  return interpreted.some(({ id }) => id === language)
}

export function withInterpretedSamples(exercise: Workload): Workload {
  return { ...exercise, samples: exercise.samples.filter(isInterpreted) }
}
