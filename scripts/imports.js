/** Reads which of the project's files a file imports. Plain JavaScript, since ESLint's configuration loads it. */
import { statSync } from 'node:fs'
import { posix, relative, sep } from 'node:path'
import ts from 'typescript'

const ENDINGS = ['', '.ts', '.tsx', '.js', '/index.ts', '/index.tsx']

/** @type {(root: string, path: string) => string} */
export const fromRoot = (root, path) => relative(root, path).replaceAll(sep, '/')

/**
 * The path that an import names, as written and from the project's root, like `file`. A package has none.
 * @type {(file: string, specifier: string) => string | undefined}
 */
export function importedPath(file, specifier) {
  if (specifier.startsWith('@/')) return posix.normalize(specifier.slice(2))
  if (specifier.startsWith('.')) return posix.join(posix.dirname(file), specifier)
}

/**
 * Every import of one of the project's files in `text`: of types too, and `export from` and `import()`.
 * @type {(root: string, file: string, text: string) => { target: string, offset: number }[]}
 */
export function readImports(root, file, text) {
  const isFile = (path) => statSync(posix.join(root, path), { throwIfNoEntry: false })?.isFile()
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    const path = importedPath(file, fileName)
    const target = path && ENDINGS.map((ending) => posix.normalize(path + ending)).find(isFile)
    return target ? [{ target, offset: pos }] : []
  })
}
