import { builtInPacks, sampleSolutions, type PackBundle, type SampleSolution } from '../../grader'
import type { Exercise } from '../../grader/kit/exercise'
import { loadExercise, registerPack } from '../../grader/process/child/packs'
import { Pool } from '../../grader/process/pool'
import type { Grading } from '../../grader/process/replies'
import { gradeInPool } from '../../grader/process/tasks'

export interface Workload {
  pack: PackBundle
  /** `pack/exercise` */
  id: string
  name: string
  /** Loaded into the benchmark's own process. */
  checker: Exercise
  samples: SampleSolution[]
}

export interface Settings {
  exercises: Workload[]
  rounds: number
  submissions: number
}

export type Source = Pick<SampleSolution, 'language' | 'source'> & Partial<Pick<SampleSolution, 'path' | 'verdict'>>

export function chooseExercises(wanted?: string[]): Workload[] {
  const all = builtInPacks().flatMap((pack) => {
    registerPack(pack.version, pack.code, pack.files)
    const samples = sampleSolutions(pack)
    return [...new Set(samples.map(({ exercise }) => exercise))].map((id) => ({
      pack,
      id,
      name: id.split('/')[1],
      checker: loadExercise(pack.version, id),
      samples: samples.filter(({ exercise }) => exercise === id),
    }))
  })
  const isNamed = ({ pack, id, name }: Workload, word: string): boolean => [pack.id, id, name].includes(word)
  const unknown = wanted?.find((word) => !all.some((exercise) => isNamed(exercise, word)))
  if (unknown) throw new Error(`There is no built-in pack or exercise "${unknown}"`)
  // The floor and the baseline have no classes to compare with.
  return all
    .filter(({ checker }) => !checker.api.classes)
    .filter((exercise) => wanted?.some((word) => isNamed(exercise, word)) ?? true)
}

export const rightSolutions = ({ samples }: Workload, language: string): SampleSolution[] =>
  samples.filter((sample) => sample.verdict === 'accepted' && sample.language === language)

/** Grades as the server does. A timing of the wrong verdict would mean nothing, so that ends the benchmark. */
export async function grade(pool: Pool, { pack, id }: Workload, sample: Source, seed = '1'): Promise<Grading> {
  const { language, source, path = id, verdict } = sample
  const grading = await gradeInPool(pool, { pack, exercise: id, language, source, seed })
  const seen = grading.report.verdict
  if (verdict ? seen !== verdict : seen === 'accepted' || seen === 'platform-error') {
    throw new Error(`${path} got ${seen} with seed ${seed}\n${grading.error ?? ''}`)
  }
  return grading
}

const WARM_UP_MS = 1500

/** Provides a pool whose processes have each graded right solutions in every language for a while. */
export async function withWarmPool<T>(
  exercises: Workload[],
  jobs: number,
  use: (pool: Pool) => Promise<T>,
): Promise<T> {
  const pool = new Pool({ jobs })
  try {
    for (const language of new Set(exercises.flatMap(({ samples }) => samples.map((sample) => sample.language)))) {
      const work = exercises.flatMap((one) => rightSolutions(one, language).map((sample) => ({ one, sample })))
      const end = performance.now() + WARM_UP_MS
      for (let i = 0; work.length > 0 && performance.now() < end; i++) {
        const { one, sample } = work[i % work.length]
        await Promise.all(Array.from({ length: jobs }, () => grade(pool, one, sample, 'warm')))
      }
    }
    return await use(pool)
  } finally {
    await pool.close()
  }
}
