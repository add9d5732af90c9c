import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { refuseSkippedTests } from './tests/support/refuse-skipped-tests.ts'
import { SlowFirst } from './tests/support/slow-first.ts'

const root = fileURLToPath(new URL('.', import.meta.url))

/** A test's folder decides its project. `tests/support/build-first.ts` builds what the chosen files need. */
const folders = {
  // Plain functions: no guest, database, command or build.
  unit: ['tests/unit', 'tests/exercises'],
  // The grader with real guests, and the commands of a pack's author.
  packs: ['tests/grader', 'tests/process', 'tests/packs', 'tests/cli'],
  // Pages, in Chromium.
  browser: ['tests/browser'],
}

const testsIn = (names: string[]) => names.map((name) => `${name}/**/*.{test,spec}.{ts,tsx,js}`)

function project(name: string, include: string[], exclude: string[] = []) {
  // Loading and warming up the server's code and its database takes seconds, so other files share a process.
  const isolate = name === 'packs'
  return { extends: true as const, test: { name, isolate, include, exclude: ['**/node_modules', ...exclude] } }
}

const inCi = Boolean(process.env.CI) && process.env.CI !== 'false'

export default defineConfig({
  resolve: { alias: { 'pigeonhole/kit': `${root}grader/kit/index.ts`, '@/': root } },
  test: {
    projects: [
      ...Object.entries(folders).map(([name, names]) => project(name, testsIn(names))),
      // Every other test, so that none is left out: use cases on a database, and the running server.
      project('server', testsIn(['.']), [
        ...testsIn(Object.values(folders).flat()),
        '.next',
        'dist',
        'data',
        '.dev-data',
      ]),
    ],
    globalSetup: 'tests/support/build-first.ts',
    setupFiles: 'tests/support/clean-slate.ts',
    ...(inCi && { reporters: ['default', refuseSkippedTests] }),
    testTimeout: 120_000,
    hookTimeout: 180_000,
    // One more than a small machine has cores, since many tests wait for a server or a timer.
    maxWorkers: 3,
    sequence: { sequencer: SlowFirst },
  },
})
