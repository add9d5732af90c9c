import { BaseSequencer, type TestSpecification } from 'vitest/node'

/** The files that take longest, the slowest first. */
const SLOW = [
  'packs/built-in',
  'browser/every-form',
  'browser/every-page',
  'server/faults',
  'access/access',
  'releases/upgrade',
  'browser/lost-work',
  'server/full-disk',
  'server/backup',
  'releases/killed-migration',
]

function rank({ moduleId }: TestSpecification) {
  const place = SLOW.findIndex((name) => moduleId.endsWith(`/tests/${name}.test.ts`))
  return place === -1 ? SLOW.length : place
}

/** Vitest guesses a file's time from its length, and so could end a run with one slow file and idle cores. */
export class SlowFirst extends BaseSequencer {
  async sort(files: TestSpecification[]) {
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b))
  }
}
