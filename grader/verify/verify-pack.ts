import type { PackBundle } from '../pack'
import { isBuiltIn } from '../packs/built-in'
import { readManifest } from '../packs/manifest'
import { Pool, type PoolOptions } from '../process/pool'
import type { SearchRequest } from './search'
import type { ExerciseVerification, PackVerification, QuestionVerification } from './verification'
import { hasGeneratedChecker } from '../python-tests/write-checker'

const DEFAULT_SEEDS = 3

export interface VerifyOptions extends PoolOptions {
  /** How many seeds each solution is graded on. They are 1, 2 and so on, so `grade --seed` repeats any of them. */
  seeds?: number
  /** One exercise's or question's folder, instead of all. */
  only?: string
  /** Also grades the mutants of right solutions, and searches for inputs that the checks get wrong. */
  mutants?: SearchRequest
  /** Makes each warning a problem. The default for a built-in pack. */
  strict?: boolean
  /** Stops the grading processes, and rejects. */
  signal?: AbortSignal
  onExercise?(result: ExerciseVerification): void
  onQuestion?(result: QuestionVerification): void
}

/** Proves a pack against its own sample solutions, in grading processes of its own. */
export async function verifyPack(pack: PackBundle, options: VerifyOptions = {}): Promise<PackVerification> {
  // KaTeX and the parsers take a while to load, and most callers of the grader never verify.
  const [{ verifyExercise }, { packFindings }] = await Promise.all([import('./verify-exercise'), import('./texts')])
  const seeds = Array.from({ length: Math.max(1, options.seeds ?? DEFAULT_SEEDS) }, (_, index) => String(index + 1))
  const bench = { pool: new Pool(options), pack, seeds }
  const exercises: ExerciseVerification[] = []
  const questions: QuestionVerification[] = []
  const manifest = readManifest(pack.files)
  const { only } = options
  const questionFolders = (manifest.questions ?? []).filter((folder) => !only || folder === only)
  const exerciseFolders = only ? [only].filter((folder) => !questionFolders.includes(folder)) : manifest.exercises
  options.signal?.addEventListener('abort', () => void bench.pool.close())
  try {
    for (const folder of exerciseFolders) {
      options.signal?.throwIfAborted()
      const id = `${pack.id}/${folder}`
      const result: ExerciseVerification = options.mutants?.suspects
        ? { id, problems: [], warnings: [], solutions: 0, peakShare: {}, meanMilliseconds: {} }
        : await verifyExercise(bench, folder)
      if (options.mutants && result.problems.length === 0) {
        const { searchExercise } = await import('./search')
        const { finds, ...found } = await searchExercise(bench, id, options.mutants)
        Object.assign(result, found, { mutation: found.mutations[0] })
        result.warnings.push(...finds)
      }
      if (hasGeneratedChecker(pack, folder)) {
        result.problems = result.problems.map((problem) => problem.replace('/exercise.ts: ', '/tests.py: '))
      }
      if (options.strict ?? isBuiltIn(pack)) result.problems.push(...result.warnings.splice(0))
      options.signal?.throwIfAborted()
      exercises.push(result)
      options.onExercise?.(result)
    }
    for (const folder of questionFolders) {
      const { verifyQuestion } = await import('./verify-question')
      const result = await verifyQuestion(bench.pool, pack, folder, seeds.length)
      if (options.strict ?? isBuiltIn(pack)) result.problems.push(...result.warnings.splice(0))
      options.signal?.throwIfAborted()
      questions.push(result)
      options.onQuestion?.(result)
    }
  } finally {
    await bench.pool.close()
  }
  const { problems, warnings } = packFindings(pack)
  if (options.strict ?? isBuiltIn(pack)) problems.push(...warnings.splice(0))
  problems.push(...[...exercises, ...questions].flatMap((verified) => verified.problems))
  const result = { id: pack.id, version: pack.version, ok: problems.length === 0, problems, warnings, exercises }
  return questions.length > 0 ? { ...result, questions } : result
}
