import { posix } from 'node:path'
import type { SourceFile } from '../../grader/pack'
import { VALIDATOR_NAMES } from '../../grader/packs/author-code'
import { PackError } from '../../grader/packs/pack-error'
import { UnusableProgram } from './join-files'
import { isInteractive, type Metadata } from './metadata'
import type { PackageFolder } from './package-folder'
import { readProgram } from './programs'

const FOR_PEOPLE = /\/(readme[^/]*|__pycache__)$/i

/** The current format has one program in `output_validator`, and the legacy one a list in `output_validators`. */
function findPrograms(folder: PackageFolder): string[] {
  const entries = (path: string): string[] => folder.list(path).filter((entry) => !FOR_PEOPLE.test(entry))
  const current = entries('output_validator')
  if (current.length > 0) return current.length === 1 ? current : ['output_validator']
  const legacy = entries('output_validators')
  return legacy.length > 1 && legacy.some((path) => /\.(h|hpp)$/.test(path)) ? ['output_validators'] : legacy
}

/** The package's custom output validator, under its name in the exercise. */
export async function readValidator(folder: PackageFolder, metadata: Metadata): Promise<SourceFile | undefined> {
  const paths = findPrograms(folder)
  const isNeeded = isInteractive(metadata) || metadata.validation.includes('custom')
  if (!isNeeded && (paths.length === 0 || metadata.validation.includes('default'))) {
    for (const path of paths) folder.omit(path, 'problem.yaml asks for the default validation')
    return undefined
  }
  if (paths.length === 0)
    throw new PackError(['output_validators: is missing, though problem.yaml asks for a validator'])
  if (paths.length > 1) throw new PackError(['output_validators: an exercise has one validator; join them into one'])
  const [path] = paths
  for (const script of folder.list(path).filter((entry) => ['build', 'run'].includes(posix.basename(entry)))) {
    folder.omit(script, "scripts are not run; the validator's sources are used as they are")
  }
  try {
    const { extension, source } = await readProgram(folder, metadata, path)
    if (VALIDATOR_NAMES.includes(`validator${extension}`)) return { name: `validator${extension}`, content: source }
    throw new UnusableProgram('it is in JavaScript')
  } catch (error) {
    if (!(error instanceof UnusableProgram)) throw error
    throw new PackError([`${path}: ${error.message}; a validator must be one program in C++, C or Python 3`])
  }
}
