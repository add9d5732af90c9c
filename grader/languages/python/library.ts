/** The host's side of the modules that stay outside the image. `guest/library.py` is the guest's. */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { guestsFolder } from '../../sandbox/image'
import { FORETOLD_MODULES, LIBRARY_MODULES, OFFERED_MODULES } from './modules'

/** In `dist/guests`: each module's compiled code, in base 64. `guest/collect.py` makes it. */
export const LIBRARY_FILE = 'python.library.json'
/** The handle of the function through which the guest reads the library. */
export const LIBRARY_HANDLE = -2

let library: Map<string, string> | undefined

export function readLibrary(name: string): Buffer | undefined {
  library ??= new Map(Object.entries(JSON.parse(readFileSync(join(guestsFolder(), LIBRARY_FILE), 'utf8'))))
  const code = library.get(name)
  return code === undefined ? undefined : Buffer.from(code, 'base64')
}

const IMPORT = /\bfrom[ \t]+([\w.]+)[ \t]+import\b|\bimport[ \t]+((?:[\w., \t]|\\\n)+)|\b__import__\(['"]([\w.]+)/g

/** The modules that the text seems to import. A comment can add one, which costs only time. */
function importedNames(source: string): string[] {
  return [...source.matchAll(IMPORT)]
    .flatMap(([, from, list, called]) => (from ?? list ?? called).split(','))
    .map((clause) => /[\w.]+/.exec(clause)?.[0] ?? '')
}

/** What to load before the submission runs, and whether it may import something that is not offered. */
export function planImports(source: string, provided: string[] = []): { preload: string[]; hasUnknown: boolean } {
  const names = new Set(importedNames(source))
  const roots = new Set([...names].map((name) => name.split('.')[0]))
  const foretold = Object.entries(FORETOLD_MODULES).flatMap(([word, modules]) => (source.includes(word) ? modules : []))
  return {
    preload: [...LIBRARY_MODULES.filter((name) => roots.has(name.split('.')[0])), ...foretold],
    hasUnknown: [...names].some(
      (name) => name !== '__future__' && !OFFERED_MODULES.includes(name) && !provided.includes(name),
    ),
  }
}
