/** Part of `npm run lint`: fails if the source folders of the current folder form an import cycle, at any level. */
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fromRoot, readImports } from '../imports.js'
import { describeCycle, findFolderCycles } from './folder-cycles.js'

const SOURCE_FOLDERS = ['app', 'bench', 'cli', 'exercises', 'grader', 'messages', 'scripts', 'server', 'ui']

const root = process.cwd()

/** @type {(folder: string) => string[]} */
function sourceFiles(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => /\.[jt]sx?$/.test(name))
    .map((name) => fromRoot(root, join(root, folder, name)))
    .sort()
}

/** @type {(file: string) => import('./folder-cycles.js').Import[]} */
function importsOf(file) {
  const text = readFileSync(file, 'utf8')
  return readImports(root, file, text).map(({ target, offset }) => {
    return { file, target, line: text.slice(0, offset).split('\n').length }
  })
}

const cycles = findFolderCycles(SOURCE_FOLDERS.filter(existsSync).flatMap(sourceFiles).flatMap(importsOf))
for (const cycle of cycles) console.error(`${describeCycle(cycle)}\n`)
if (cycles.length > 0) {
  console.error('Move what both sides need to a place below them, or let the upper side pass it in.')
  process.exitCode = 1
}
