import { languages } from '../../grader/languages'
import type { Workload } from './workload'

/** C++ has a section of its own. */
export const interpreted = languages.filter((language) => !language.isCompiled)

export function withInterpretedSamples(exercise: Workload): Workload {
  const samples = exercise.samples.filter((sample) => interpreted.some(({ id }) => id === sample.language))
  return { ...exercise, samples }
}
