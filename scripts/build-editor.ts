import { rmSync } from 'node:fs'
import { build } from 'esbuild'

const outdir = 'public/monaco'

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
  logLevel: 'error',
})
