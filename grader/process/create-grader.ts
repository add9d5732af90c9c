import type { Grader } from '../grader'
import { describePack } from '../packs/describe'
import { withStarterCode } from '../packs/starter-code'
import { tracedLanguages } from '../trace'
import { Pool, type PoolOptions } from './pool'
import { questionGrader } from './question-grader'
import { RunLanes } from './run-lanes'
import { describeChecker, gradeInPool } from './tasks'

export interface GraderOptions extends PoolOptions {
  /** Further processes, to which `run` moves whatever takes long, so that short runs never wait behind it. */
  longRunJobs?: number
  /** Told the cause of each `platform-error`. It may quote the checker, so it is for logs and never for students. */
  onError?(cause: string, exercise: string): void
}

/** Processes start with the first work, and idle ones do not keep the caller from exiting. */
export function createGrader({ onError, longRunJobs, ...options }: GraderOptions = {}): Grader {
  const pool = new Pool(options)
  const lanes = longRunJobs ? new RunLanes(pool, { ...options, jobs: longRunJobs }) : undefined
  return {
    describe: (pack) => describePack(pack, (id) => describeChecker(pool, pack, id)),
    withStarterCode,
    async grade(request) {
      const { report, error } = await gradeInPool(lanes?.long ?? pool, request)
      if (error !== undefined) onError?.(error, request.exercise)
      return report
    },
    async run({ pack, exercise, language, source, trial }) {
      try {
        if (lanes) return await lanes.run({ pack, exercise, language, source, trial })
        return await pool.perform(pack, { kind: 'run', exercise, language, source, trial })
      } catch (error) {
        onError?.((error as Error).message, exercise)
        return { exercise, language, verdict: 'platform-error', results: [] }
      }
    },
    async trace({ pack, exercise, language, source, target }) {
      // Refused here, so that nothing is compiled in vain.
      if (!tracedLanguages.includes(language)) return { exercise, language, refusal: 'language' }
      try {
        return await (lanes?.long ?? pool).perform(pack, { kind: 'trace', exercise, language, source, target })
      } catch (error) {
        onError?.((error as Error).message, exercise)
        return { exercise, language, refusal: 'platform-error' }
      }
    },
    questions: questionGrader(pool, onError),
    async close() {
      await Promise.all([pool.close(), lanes?.close()])
    },
  }
}
