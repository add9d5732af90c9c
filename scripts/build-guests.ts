/**
 * Builds each language's interpreter into dist/guests, and lists the languages in grader/languages. A language
 * is a folder with an `index.ts`. Its `build.ts` gives an interpreter, or writes what a compiler needs.
 */
import { createHash } from 'node:crypto'
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { packageRoot } from '../grader/package-root'
import { type BuiltGuest, guestsFolder, writeGuest } from '../grader/sandbox/image'

const languagesFolder = join(packageRoot(), 'grader', 'languages')
const sandboxFolder = join(packageRoot(), 'grader', 'sandbox')

function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .sort()
    .map((file) => join(folder, file))
    .filter((path) => statSync(path).isFile())
}

/** The interpreters and Sucrase are pinned, so their versions stand for their content. */
function fingerprint(folder: string): string {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(packageRoot(), 'package.json'), 'utf8'))
  const versions = [
    devDependencies.pyodide,
    devDependencies['quickjs-wasi'],
    dependencies.sucrase,
    dependencies['@yowasp/clang'],
  ]
  const hash = createHash('sha256').update(versions.join(' '))
  for (const file of [...filesIn(sandboxFolder), ...filesIn(folder)]) hash.update(readFileSync(file))
  return hash.digest('hex')
}

/** TypeScript comes first, since an editor opens with the first language. */
function writeIndex(ids: string[]): void {
  const path = join(languagesFolder, 'index.ts')
  const index = `// Written by \`npm run build\`, from the folders beside this file.
import type { Language } from './language'
${ids.map((id) => `import { ${id} } from './${id}'`).join('\n')}

export const languages: Language[] = [${[...new Set(['typescript', 'python', 'cpp', ...ids])].join(', ')}]
`
  if (readFileSync(path, 'utf8').replaceAll('\r\n', '\n') !== index) writeFileSync(path, index)
}

const ids = readdirSync(languagesFolder)
  .filter((id) => existsSync(join(languagesFolder, id, 'index.ts')))
  .sort()
writeIndex(ids)

for (const id of ids) {
  const folder = join(languagesFolder, id)
  if (!existsSync(join(folder, 'build.ts'))) continue
  const stamp = join(guestsFolder(), `${id}.stamp`)
  const inputs = fingerprint(folder)
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === inputs) continue

  console.error(`Building the ${id} guest`)
  rmSync(stamp, { force: true })
  const { build }: { build(): BuiltGuest | void } = await import(pathToFileURL(join(folder, 'build.ts')).href)
  const interpreter = build()
  if (interpreter) {
    writeGuest(id, interpreter)
    copyFileSync(join(folder, 'NOTICE.txt'), join(guestsFolder(), `${id}.NOTICE.txt`))
  }
  writeFileSync(stamp, inputs)
}
