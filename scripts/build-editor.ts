import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build, type Plugin } from 'esbuild'
import { compressFolder } from './build/compress'

const outdir = 'public/monaco'

/** A submission has no DOM, and its declarations are a third of TypeScript's worker. Monaco has each file on one line. */
const withoutBrowserTypes: Plugin = {
  name: 'without-browser-types',
  setup: ({ onLoad }) =>
    onLoad({ filter: /typescript[\\/]lib[\\/]lib\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/^libFileMap\["lib\.(dom|webworker)\b.*/gm, ''),
    })),
}

rmSync(outdir, { recursive: true, force: true })
await build({
  entryPoints: {
    monaco: 'scripts/editor/monaco-entry.ts',
    'editor.worker': 'monaco-editor/editor/editor.worker',
    'ts.worker': 'monaco-editor/languages/features/typescript/ts.worker',
  },
  outdir,
  bundle: true,
  minify: true,
  format: 'esm',
  loader: { '.ttf': 'file' },
  plugins: [withoutBrowserTypes],
  logLevel: 'error',
})

// The version is part of the editor's address.
const version = createHash('sha256')
for (const name of readdirSync(outdir).sort()) version.update(readFileSync(join(outdir, name)))
compressFolder(outdir)
writeFileSync(join(outdir, 'version'), version.digest('hex').slice(0, 16))
