import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { runNode } from './run-node'

const ENTRY = 'grader/kit/index.ts'
const TYPES = 'dist/kit/types'

/** `pigeonhole/kit` for use outside a grading process: an author's editor, and their own unit tests. */
export async function buildKit(): Promise<void> {
  rmSync('dist/kit', { recursive: true, force: true })
  await build({
    entryPoints: [ENTRY],
    outfile: 'dist/kit/index.js',
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
    logLevel: 'silent',
  })
  runNode(['node_modules/typescript/bin/tsc', '--project', 'scripts/build/tsconfig.kit.json'])
  // Node's own rules of resolution, which an author may have chosen, need the extension.
  for (const name of readdirSync(TYPES, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.d.ts'),
  )) {
    const path = join(TYPES, name)
    writeFileSync(
      path,
      readFileSync(path, 'utf8').replace(/((?:from |import\()['"]\.[^'"]*)(?<!\.json)(['"])/g, '$1.js$2'),
    )
  }
}
