/** Finds an exercise's `starter.EXT`, `provided/*`, `driver.EXT` and `validator.EXT` among the files of its pack. */
import type { Language } from '../languages/language'
import type { GivenCode, SourceFile } from '../pack'
import type { AuthorCode } from '../sandbox/guest'
import type { Api } from '../shape'

type Files = Record<string, string>

export const VALIDATOR_NAMES = ['validator.py', 'validator.cpp', 'validator.c']

/** The files of a pack that a grading process needs, beside the compiled checkers. */
export function filesForGradingProcess(files: Files): Files {
  const needed = /^(pack\.json|[^/]+\/((driver|validator)\.\w+|provided\/[^/]+))$/
  return Object.fromEntries(Object.entries(files).filter(([path]) => needed.test(path)))
}

function fileNamed(files: Files, folder: string, stem: string, { extensions }: Language): SourceFile | undefined {
  const name = extensions.map((extension) => stem + extension).find((name) => `${folder}/${name}` in files)
  return name === undefined ? undefined : { name, content: files[`${folder}/${name}`] }
}

export function providedFiles(files: Files, folder: string, language: Language): SourceFile[] {
  const extensions = [...language.extensions, ...(language.headerExtensions ?? [])]
  const prefix = `${folder}/provided/`
  return Object.keys(files)
    .filter((path) => path.startsWith(prefix))
    .map((path) => ({ name: path.slice(prefix.length), content: files[path] }))
    .filter(({ name }) => !name.includes('/') && extensions.some((extension) => name.endsWith(extension)))
}

export function driverFile(files: Files, folder: string, language: Language): SourceFile | undefined {
  return fileNamed(files, folder, 'driver', language)
}

/** In Python, C++ or C: a file in TypeScript would be a module of the checker. */
export function validatorFile(files: Files, folder: string): SourceFile | undefined {
  const name = VALIDATOR_NAMES.find((name) => `${folder}/${name}` in files)
  return name === undefined ? undefined : { name, content: files[`${folder}/${name}`] }
}

export function authorCode(files: Files, folder: string, language: Language, api: Api): AuthorCode {
  // An exercise that declares no driver may well have a file of that name, for its checker to import.
  return { provided: providedFiles(files, folder, language), driver: api.driver && driverFile(files, folder, language) }
}

/** Undefined if the author wrote nothing for this language. */
export function givenCode(files: Files, folder: string, language: Language): GivenCode | undefined {
  const starter = fileNamed(files, folder, 'starter', language)?.content
  const provided = providedFiles(files, folder, language)
  return starter === undefined && provided.length === 0 ? undefined : { starter, provided }
}
