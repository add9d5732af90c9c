import { posix } from 'node:path'
import { languageOfFile } from '../../grader/packs/samples'
import { decodeText } from '../../grader/text-file'
import { joinC, joinJavaScript, joinPython, UnusableProgram } from './join-files'
import { withConstants, type Metadata } from './metadata'
import type { PackageFolder } from './package-folder'

/** A file or a folder of the package, as one source. */
export interface Program {
  language: string
  /** As Pigeonhole spells it. */
  extension: string
  source: string
}

/** The format's extensions, in which case matters. */
const EXTENSIONS: Record<string, string> = {
  '.c': '.c',
  '.C': '.cpp',
  '.c++': '.cpp',
  '.cc': '.cpp',
  '.cpp': '.cpp',
  '.cxx': '.cpp',
  '.js': '.js',
  '.py': '.py',
  '.py3': '.py',
  '.ts': '.ts',
}
const HEADER = /\.(h|hh|hpp|hxx|inc|inl)$/
const MAX_PROGRAM_BYTES = 2 * 2 ** 20

const extensionOf = (path: string): string | undefined => EXTENSIONS[posix.extname(path)]

/** The file that the format names, or else the only one that no other imports. */
function entryOf(files: Record<string, string>): string {
  const paths = Object.keys(files).filter((path) => !path.endsWith('__init__.py'))
  const named = paths.find((path) => /^(__main__|main)\.\w+$/.test(path))
  const imports = (path: string): string[] => files[path].match(/^.*\b(import|require)\b.*$/gm) ?? []
  const isImported = (path: string): boolean =>
    paths.some((other) => other !== path && imports(other).join().split(/\W/).includes(posix.parse(path).name))
  const roots = paths.filter((path) => !isImported(path))
  if (named || roots.length === 1) return named ?? roots[0]
  throw new UnusableProgram('it is not clear which of its files to start; name that one main')
}

/** Throws an `UnusableProgram`. */
export async function readProgram(folder: PackageFolder, metadata: Metadata, path: string): Promise<Program> {
  const root = folder.isFolder(path) ? path : posix.dirname(path)
  const all = folder.filesUnder(path).map((file) => posix.relative(root, file))
  const units = all.filter(extensionOf)
  const extensions = new Set(units.map(extensionOf))
  if (extensions.has('.cpp')) extensions.delete('.c')
  if (extensions.size > 1) throw new UnusableProgram('its files are in several languages')
  const [extension] = extensions
  const language = extension && languageOfFile(extension)
  if (!language) throw new UnusableProgram('Pigeonhole does not run this language')

  const isC = extension === '.c' || extension === '.cpp'
  const names = isC ? [...units, ...all.filter((name) => HEADER.test(name))] : units
  if (names.reduce((bytes, name) => bytes + folder.size(`${root}/${name}`), 0) > MAX_PROGRAM_BYTES) {
    throw new UnusableProgram('it is too large')
  }
  const files: Record<string, string> = {}
  for (const name of names) {
    const bytes = folder.bytes(`${root}/${name}`)
    // An old editor's accents are nearly always in comments.
    const text = decodeText(bytes) ?? bytes.toString('latin1')
    if (text.includes('\0')) throw new UnusableProgram('it is not text')
    if (/^#!.*python2/.test(text)) throw new UnusableProgram('it is in Python 2')
    files[name] = withConstants(text.replace(/\r\n?/g, '\n'), metadata)
  }
  if (names.length === 1) return { language, extension, source: files[names[0]] }
  if (isC) return { language, extension, source: joinC(files, units) }
  if (extension === '.py') return { language, extension, source: joinPython(files, entryOf(files)) }
  return { language, extension: '.js', source: await joinJavaScript(files, entryOf(files)) }
}
