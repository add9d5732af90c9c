import { posix } from 'node:path'
import { languageOfFile } from '../../grader/packs/samples'
import { MAX_SOURCE_BYTES, type Verdict } from '../../grader/report'
import { withConstants, type Metadata } from './metadata'
import type { PackageFolder } from './package-folder'

export interface Submission {
  /** In the package. */
  path: string
  language: string
  source: string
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

export function readSubmissions(folder: PackageFolder, metadata: Metadata): Submission[] {
  return folder.list('submissions').flatMap((group) => {
    const expected = expectations.get(posix.basename(group))
    if (!expected) {
      folder.omit(group, 'only the standard folders say what a submission should get')
      return []
    }
    return folder.list(group).flatMap((entry) => {
      const [path, ...others] = folder.isFolder(entry) ? folder.list(entry) : [entry]
      const language = path && languageOfFile(path.replace(/\.py3$/, '.py'))
      if (others.length > 0) folder.omit(entry, 'a submission is one file')
      else if (!language) folder.omit(entry, 'Pigeonhole does not run this language')
      else if (folder.size(path) > MAX_SOURCE_BYTES) folder.omit(entry, 'it is over the size limit of a submission')
      else return { path, language, source: withConstants(folder.text(path), metadata), expected }
      return []
    })
  })
}
