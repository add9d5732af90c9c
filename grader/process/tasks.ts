import { platformErrorReport } from '../engine/platform-error'
import type { Submission } from '../grader'
import type { PackBundle } from '../pack'
import type { CheckerDescription } from '../packs/describe'
import { PackError } from '../packs/pack-error'
import type { Pool } from './pool'
import type { GradeOptions } from './protocol'
import type { Grading } from './replies'

/** `id` is the exercise's folder. */
export async function describeChecker(pool: Pool, pack: PackBundle, id: string): Promise<CheckerDescription> {
  try {
    return await pool.perform(pack, { kind: 'describe', exercise: `${pack.id}/${id}` })
  } catch (error) {
    throw new PackError([`${id}/exercise.ts: ${(error as Error).message}`])
  }
}

/** Never rejects: whatever goes wrong becomes a report of `platform-error`, with its cause beside it. */
export async function gradeInPool(
  pool: Pool,
  { pack, exercise, language, source, seed }: Submission & { seed: string },
  options: GradeOptions = {},
): Promise<Grading> {
  try {
    return await pool.perform(pack, { kind: 'grade', exercise, language, source, seed, ...options })
  } catch (error) {
    const report = platformErrorReport({ exercise, language, seed })
    return { report, usage: [], freshGuests: 0, milliseconds: 0, error: (error as Error).message }
  }
}
