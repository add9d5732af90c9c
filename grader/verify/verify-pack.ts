import type { PackBundle } from '../pack'
import { readManifest } from '../packs/manifest'
import { Pool, type PoolOptions } from '../process/pool'
import type { ExerciseVerification, PackVerification } from './verification'

const DEFAULT_SEEDS = 3

export interface VerifyOptions extends PoolOptions {
  /** How many seeds each solution is graded on. They are 1, 2 and so on, so `grade --seed` repeats any of them. */
  seeds?: number
  /** One exercise's folder, instead of all. */
  only?: string
  /** Also grades the mutants of a right solution: the one with this file name, or else the exercise's reference. */
  mutants?: { solution?: string }
  onExercise?(result: ExerciseVerification): void
}

/** Proves a pack against its own sample solutions, in grading processes of its own. */
export async function verifyPack(pack: PackBundle, options: VerifyOptions = {}): Promise<PackVerification> {
  // KaTeX and the parsers take a while to load, and most callers of the grader never verify.
  const [{ verifyExercise }, { readingProblems }] = await Promise.all([import('./verify-exercise'), import('./texts')])
  const seeds = Array.from({ length: Math.max(1, options.seeds ?? DEFAULT_SEEDS) }, (_, index) => String(index + 1))
  const bench = { pool: new Pool(options), pack, seeds }
  const exercises: ExerciseVerification[] = []
  try {
    for (const folder of options.only ? [options.only] : readManifest(pack.files).exercises) {
      const result = await verifyExercise(bench, folder)
      if (options.mutants && result.problems.length === 0) {
        const { gradeMutants } = await import('./grade-mutants')
        Object.assign(result, await gradeMutants(bench, result.id, options.mutants.solution))
      }
      exercises.push(result)
      options.onExercise?.(result)
    }
  } finally {
    await bench.pool.close()
  }
  const problems = [...readingProblems(pack), ...exercises.flatMap((exercise) => exercise.problems)]
  return { id: pack.id, version: pack.version, ok: problems.length === 0, problems, exercises }
}
