import { createHash } from 'node:crypto'
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { compressFolder } from './compress'

const FOLDER = 'public/editor-help'
const RUFF = 'node_modules/@astral-sh/ruff-wasm-web/ruff_wasm_bg.wasm'

/** The worker that helps with Python and C++. The package leaves Ruff's copy out, and serves its dependency's file. */
export async function buildEditorHelp(): Promise<void> {
  rmSync(FOLDER, { recursive: true, force: true })
  const outfile = join(FOLDER, 'worker.js')
  const entryPoints = ['ui/editor-help/worker.ts']
  await build({ entryPoints, outfile, bundle: true, minify: true, format: 'esm', logLevel: 'error' })
  copyFileSync(RUFF, join(FOLDER, 'ruff.wasm'))

  // The version is part of the worker's address.
  const version = createHash('sha256').update(readFileSync(outfile)).update(readFileSync(RUFF))
  compressFolder(FOLDER)
  writeFileSync(join(FOLDER, 'version'), version.digest('hex').slice(0, 16))
}
