import { afterAll, expect, it } from 'vitest'
import { builtInPacks, createGrader, sampleSolutions } from '../../grader'

const grader = createGrader({ jobs: 1 })
afterAll(() => grader.close())

// Seeds that no run of `verify` reaches, on which a sample meets rare luck.
it.each([
  // Its fixed first function fails on the first two key sets and fits the third.
  ['static-dictionaries/fks', 'accepted/in-memory.ts', '12345678901234567894'],
])('%s gives %s its verdict on seed %s', async (exercise, path, seed) => {
  const pack = builtInPacks().find(({ id }) => exercise.startsWith(`${id}/`))!
  const sample = sampleSolutions(pack).find((one) => one.exercise === exercise && one.path.endsWith(path))!
  const { language, source, verdict } = sample
  expect((await grader.grade({ pack, exercise, language, source, seed })).verdict).toBe(verdict)
})

it.each([
  ['static-dictionaries/fks', 'no-retry-top.ts', 'retry'],
  ['perfect-hashing/fks-multiplicative', 'no-retry-top.ts', 'retry-top'],
  ['perfect-hashing/fks-multiplicative', 'no_retry_bucket.py', 'retry-bucket'],
])('%s fails %s in the check %s, and in no other', async (exercise, path, check) => {
  const pack = builtInPacks().find(({ id }) => exercise.startsWith(`${id}/`))!
  const { language, source } = sampleSolutions(pack).find(
    (one) => one.exercise === exercise && one.path.endsWith(path),
  )!
  const { checks } = await grader.grade({ pack, exercise, language, source, seed: 'any' })
  expect(checks.filter(({ verdict }) => verdict === 'wrong-answer').map(({ id }) => id)).toEqual([check])
})
