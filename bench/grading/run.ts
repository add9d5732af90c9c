/** Bundles the benchmark and starts it. Under tsx the floor would run slower than plain Node does. */
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { build } from 'esbuild'
import { packageRoot } from '../../grader/package-root'

const outdir = join(packageRoot(), 'dist', '.bench')
await build({
  entryPoints: ['main.ts', 'plain/jailed-main.ts'].map((file) => join(import.meta.dirname, file)),
  entryNames: '[name]',
  outExtension: { '.js': '.mjs' },
  outdir,
  bundle: true,
  platform: 'node',
  format: 'esm',
  packages: 'external',
})
const args = ['--stack-size=6000', join(outdir, 'main.mjs'), ...process.argv.slice(2)]
process.exitCode = spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 2
