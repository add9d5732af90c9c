import { posix } from 'node:path'
import type { SampleSolution } from '../pack'
import { sampleSolutions } from '../packs/samples'
import { gradeInPool } from '../process/tasks'
import { mutate } from './mutate'
import type { Bench } from './solutions'
import type { ExerciseVerification, Mutant } from './verification'

function chooseSolution({ pack }: Bench, id: string, name?: string): SampleSolution | undefined {
  const right = sampleSolutions(pack).filter(
    ({ exercise, verdict, language }) => exercise === id && verdict === 'accepted' && language === 'typescript',
  )
  const named = (wanted: string): SampleSolution | undefined =>
    right.find(({ path }) => [posix.parse(path).base, posix.parse(path).name].includes(wanted))
  return name ? named(name) : (named('reference') ?? right[0])
}

/**
 * All mutants meet the first seed alone, as each student does: one that is caught only on some other seed is a blind
 * spot too. A mutant that crashes the checker is a problem of the exercise, since a student could write it.
 */
export async function gradeMutants(
  bench: Bench,
  id: string,
  name?: string,
): Promise<Pick<ExerciseVerification, 'mutation' | 'problems'>> {
  const sample = chooseSolution(bench, id, name)
  if (!sample) return { problems: [] }
  const { pool, pack, seeds } = bench
  const gradings = await Promise.all(
    mutate(sample.source).map(async ({ source, ...mutant }) => ({
      mutant,
      ...(await gradeInPool(pool, { ...sample, pack, source, seed: seeds[0] }, { stopAtFirstFailure: true })),
    })),
  )
  const survivors: Mutant[] = gradings.filter(({ report }) => report.verdict === 'accepted').map(({ mutant }) => mutant)
  const problems = gradings
    .filter(({ error }) => error !== undefined)
    .map(
      ({ mutant, error }) =>
        `${sample.path}:${mutant.line}: changed to \`${mutant.after}\`, the checker failed: ${error}`,
    )
  return { problems, mutation: { solution: sample.path, total: gradings.length, survivors } }
}
