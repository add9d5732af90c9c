import type { Reporter } from 'vitest/node'

/** For CI, where a test that did not run must not pass for one that did. */
export const refuseSkippedTests: Reporter = {
  onTestRunEnd(modules) {
    for (const module of modules) {
      for (const test of module.children.allTests('skipped')) {
        console.error(`Skipped, which is a failure in CI: ${module.relativeModuleId} > ${test.fullName}`)
        process.exitCode = 1
      }
    }
  },
}
