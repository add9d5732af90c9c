import { rmSync } from 'node:fs'
import { build, type BuildOptions, type Plugin } from 'esbuild'

const common: BuildOptions = { bundle: true, platform: 'node', format: 'esm', target: 'node20', logLevel: 'silent' }

/** Loading these file by file would take much of a cold `pigeonhole grade`. */
const INLINED = /^(zod|pigeonhole\/kit)(\/|$)/

const externalPackages: Plugin = {
  name: 'external-packages',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, importer, kind }) => {
      const inlined = INLINED.test(path) || path.startsWith('@/') || kind === 'entry-point'
      return inlined || importer.includes('node_modules') ? undefined : { path, external: true }
    })
  },
}

export async function buildCli(): Promise<void> {
  rmSync('dist/cli', { recursive: true, force: true })
  await build({
    ...common,
    entryPoints: ['cli/main.ts'],
    outdir: 'dist/cli',
    splitting: true,
    mainFields: ['module', 'main'],
    plugins: [externalPackages],
  })
}

/** For `npm run dev`. Bundled like the command line, so that no loader slows Next down. */
export async function buildDevServer(): Promise<void> {
  await build({
    ...common,
    entryPoints: ['scripts/dev/server.ts'],
    outdir: 'dist/.dev',
    sourcemap: true,
    mainFields: ['module', 'main'],
    plugins: [externalPackages],
  })
}

export async function buildDatabaseThread(): Promise<void> {
  await build({
    ...common,
    entryPoints: ['server/base/database/embedded/thread-main.ts'],
    outfile: 'dist/database-thread.js',
    plugins: [externalPackages],
  })
}

/** Each is one file with its libraries inside, since the processes may not read node_modules. */
export async function buildGradingProcess(): Promise<void> {
  await build({
    ...common,
    entryPoints: {
      'grading-process': 'grader/process/child/main.ts',
      'compiling-process': 'grader/process/child/compiler-main.ts',
    },
    outdir: 'dist',
    mainFields: ['module', 'main'],
  })
}
