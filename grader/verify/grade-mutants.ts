import { posix } from 'node:path'
import type { SampleSolution } from '../pack'
import { gradeInPool } from '../process/tasks'
import type { MutantSource } from './edits'
import { mutate } from './mutate'
import { mutatePython } from './mutate-python'
import { checksReaching } from './reach'
import type { Bench } from './solutions'

const MUTATORS: Record<string, (source: string) => MutantSource[]> = { typescript: mutate, python: mutatePython }

export interface GradedMutants {
  sample: SampleSolution
  total: number
  /** `checks` are those that may run the changed line. */
  survivors: (MutantSource & { checks: string[] })[]
  problems: string[]
}

/** At most one for each language: the one with this file name, or else the reference, or else the first. */
export function solutionsToMutate(right: SampleSolution[], name?: string): SampleSolution[] {
  return Object.keys(MUTATORS).flatMap((language) => {
    const own = right.filter((sample) => sample.language === language)
    const named = (wanted: string): SampleSolution | undefined =>
      own.find(({ path }) => [posix.parse(path).base, posix.parse(path).name].includes(wanted))
    return (name ? named(name) : (named('reference') ?? own[0])) ?? []
  })
}

/**
 * All mutants meet the first seed alone, as each student does: one that is caught only on some other seed is a blind
 * spot too. A mutant that crashes the checker is a problem of the exercise, since a student could write it.
 */
export async function gradeMutants(
  { pool, pack, seeds: [seed] }: Bench,
  sample: SampleSolution,
): Promise<GradedMutants> {
  const { usage } = await gradeInPool(pool, { ...sample, pack, seed })
  const gradings = await Promise.all(
    MUTATORS[sample.language](sample.source).map(async (mutant) => {
      const checks = checksReaching(sample.source, mutant.line, usage)
      const options = { checks, stopAtFirstFailure: true, verdictsOnly: true }
      const { report, error } = await gradeInPool(pool, { ...sample, pack, source: mutant.source, seed }, options)
      return { mutant: { ...mutant, checks }, verdict: report.verdict, error }
    }),
  )
  return {
    sample,
    total: gradings.filter(({ verdict }) => verdict !== 'compile-error').length,
    survivors: gradings.filter(({ verdict }) => verdict === 'accepted').map(({ mutant }) => mutant),
    problems: gradings
      .filter(({ error }) => error !== undefined)
      .map(
        ({ mutant, error }) =>
          `${sample.path}:${mutant.line}: changed to \`${mutant.after}\`, the checker failed: ${error}`,
      ),
  }
}
