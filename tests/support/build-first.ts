/** Vitest's global setup: before any test starts, it runs the steps of the build that the chosen files need. */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { TestProject } from 'vitest/node'
import { runScript } from '../../scripts/build/run-node'
import { fromRoot, readImports } from '../../scripts/imports.js'

const DATABASE = ['prisma', 'database', 'initdb']
const GRADER = ['guests', 'process', 'packs']

const STEPS_OF_PROJECT: Record<string, string[]> = {
  unit: [],
  packs: GRADER,
  server: [...DATABASE, ...GRADER],
  browser: [...DATABASE, ...GRADER],
}

/** The slow steps are only for the tests that import, directly or not, the helper that starts their output. */
const STEPS_OF_HELPER: Record<string, string[]> = {
  'tests/support/cli.ts': [...DATABASE, 'cli', 'kit'],
  'tests/support/server.ts': ['prisma', 'cli', 'editor', 'help', 'pdf', 'web'],
}

/** The file, and the helpers in `tests/` and `bench/` that it leads to. */
function withHelpers(root: string, file: string) {
  const found = new Set([file])
  for (const one of found) {
    for (const { target } of readImports(root, one, readFileSync(join(root, one), 'utf8'))) {
      if (/^(tests|bench)\//.test(target)) found.add(target)
    }
  }
  return [...found]
}

export function stepsNeeded(root: string, project: string, file: string) {
  const forHelpers = withHelpers(root, file).flatMap((helper) => STEPS_OF_HELPER[helper] ?? [])
  return [...STEPS_OF_PROJECT[project], ...forHelpers]
}

export default function buildFirst(project: TestProject) {
  // Every project inherits this file, and once is enough.
  if (!project.isRootProject()) return
  const { vitest } = project
  const { root } = vitest.config

  function build(paths: string[]) {
    const steps = paths.flatMap((path) => {
      const { name } = vitest.projects.find((one) => one.matchesTestGlob(path))!
      return stepsNeeded(root, name, fromRoot(root, path))
    })
    if (steps.length > 0) runScript('scripts/build.ts', [...new Set(steps)])
  }

  build(vitest.state.getPaths())
  project.onTestsRerun((specifications) => build(specifications.map(({ moduleId }) => moduleId)))
}
