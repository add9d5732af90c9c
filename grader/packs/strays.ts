import { isText } from '../attachment'
import { locales } from '../message'
import type { PackBundle } from '../pack'
import { VALIDATOR_NAMES } from './author-code'
import { resolveImport } from './compile'
import { languageOfFile } from './samples'

/** For people and their tools, anywhere in a pack. */
const BESIDE_THE_PACK = /(^|\/)((readme|licen[cs]e|copying|notice|changelog)[^/]*|thumbs\.db|desktop\.ini)$|\.d\.ts$/i

function isOfQuestion(name: string): boolean {
  const isTranslation = (locale: string): boolean => locale !== 'en' && name === `messages.${locale}.json`
  return locales.some(
    (locale) => [`statement.${locale}.md`, `solution.${locale}.md`].includes(name) || isTranslation(locale),
  )
}

function isKnown(path: string, exercises: string[], questions: string[]): boolean {
  if (path === 'pack.json' || BESIDE_THE_PACK.test(path)) return true
  const [folder, name, ...deeper] = path.split('/')
  if (name === undefined) return isText(path)
  if (questions.includes(folder)) return isOfQuestion(name)
  if (!exercises.includes(folder)) return false
  if (deeper.length > 0)
    return (name === 'provided' && deeper.length === 1) || (name === 'solutions' && /\.md$/.test(path))
  if (VALIDATOR_NAMES.includes(name)) return true
  if (/^(starter|driver)\.\w+$/.test(name)) return languageOfFile(name) !== undefined
  // The English messages are in the checker.
  return isText(path) || /^messages\.(?!en\.)\w+\.json$/.test(name)
}

/** The compiler never opens a file of which only types are imported. */
function withTypeImports(imported: Set<string>, files: Record<string, string>): Set<string> {
  const used = new Set(imported)
  for (const importer of used) {
    if (!importer.endsWith('.ts')) continue
    for (const [, path] of files[importer].matchAll(/\b(?:from\s*|import\s*\(?)['"](\.[^'"\n]*)['"]/g)) {
      const found = resolveImport(path, importer, files)
      if (found) used.add(found)
    }
  }
  return used
}

/** The files that have no meaning by their name, and that no checker imports and no text links to. */
export function findStrays(
  { files, attachments = {} }: Pick<PackBundle, 'files' | 'attachments'>,
  binaryPaths: string[],
  exercises: string[],
  imported: Set<string>,
  questions: string[] = [],
): string[] {
  const used = withTypeImports(imported, files)
  for (const path of Object.values(attachments).flat()) used.add(path)
  for (const path of Object.keys(files)) {
    const [folder, name] = path.split('/')
    if (name === 'solutions' && exercises.includes(folder)) used.add(path)
  }
  const paths = new Set([...Object.keys(files), ...binaryPaths])
  return [...paths].filter((path) => !used.has(path) && !isKnown(path, exercises, questions)).sort()
}

/** For an exercise that declares no driver: its `driver.EXT` files, but for one that the checker imports. */
export function findUnusedDrivers({ files }: PackBundle, folder: string): string[] {
  const used = withTypeImports(new Set([`${folder}/exercise.ts`]), files)
  const isDriver = (path: string): boolean => path.replace(/\.\w+$/, '') === `${folder}/driver`
  return Object.keys(files).filter((path) => isDriver(path) && languageOfFile(path) && !used.has(path))
}
