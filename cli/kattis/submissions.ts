import { posix } from 'node:path'
import { MAX_SOURCE_BYTES, type Verdict } from '../../grader/report'
import { UnusableProgram } from './join-files'
import type { Metadata } from './metadata'
import type { PackageFolder } from './package-folder'
import { readProgram, type Program } from './programs'

export interface Submission extends Program {
  /** In the package. */
  path: string
  /** The verdicts that agree with its folder. */
  expected: Verdict[]
}

const crashes: Verdict[] = ['runtime-error', 'memory-limit']
const failures: Verdict[] = ['wrong-answer', 'over-budget', 'output-limit', ...crashes]

const expectations = new Map<string, Verdict[]>([
  ['accepted', ['accepted']],
  ['wrong_answer', ['wrong-answer']],
  ['time_limit_exceeded', ['over-budget']],
  ['run_time_error', crashes],
  ['brute_force', ['over-budget', ...crashes]],
  ['partially_accepted', failures],
  ['rejected', failures],
])

export async function readSubmissions(folder: PackageFolder, metadata: Metadata): Promise<Submission[]> {
  const submissions: Submission[] = []
  for (const group of folder.list('submissions')) {
    const expected = expectations.get(posix.basename(group))
    if (!expected) {
      folder.omit(group, 'only the standard folders say what a submission should get')
      continue
    }
    for (const path of folder.list(group)) {
      try {
        const program = await readProgram(folder, metadata, path)
        if (Buffer.byteLength(program.source) <= MAX_SOURCE_BYTES) submissions.push({ ...program, path, expected })
        else folder.omit(path, 'it is over the size limit of a submission')
      } catch (error) {
        if (!(error instanceof UnusableProgram)) throw error
        folder.omit(path, error.message)
      }
    }
  }
  return submissions
}
