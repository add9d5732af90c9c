import { join } from 'node:path'
import { packageRoot } from '../../grader/package-root'
import { rightSolutions, type Workload } from './workload'

/** What the sections that run the command grade: FKS, or else the first of the chosen exercises. */
export function commandWork(exercises: Workload[]): { exercise: Workload; files: string[] } {
  const exercise = exercises.find(({ name }) => name === 'fks') ?? exercises[0]
  return { exercise, files: filesOf(exercise) }
}

export const filesOf = (exercise: Workload): string[] =>
  rightSolutions(exercise, 'typescript').map(({ path }) => join(packageRoot(), 'exercises', exercise.pack.id, path))
