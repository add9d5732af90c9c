import { afterEach, expect, it, vi } from 'vitest'
import { builtInPacks, createGrader, verifyPack } from '../../grader'
import { watchdogMs } from '../../grader/process/limits'
import { Reservations } from '../../grader/process/reservations'
import { checker, RIGHT, tinyPack } from '../support/tiny-pack'
import { startGrader } from './support'

// Read once, by the first pool. It has room for one of the heavy gradings below.
process.env.PIGEONHOLE_HEAVY_MEMORY = '1000'
afterEach(() => vi.unstubAllEnvs())

const packWith = (fields: string, first = '') => tinyPack({ 'double/exercise.ts': checker({ fields, first }) })

it('reserves in the order of asking, lets what is too large run alone, and frees what failed', async () => {
  const reservations = new Reservations(10)
  const finish = new Map<string, () => void>()
  const running = async () => (await new Promise(setImmediate), [...finish.keys()].join(''))
  for (const [name, amount] of Object.entries({ a: 4, b: 6, c: 20, d: 1 })) {
    const work = () => new Promise<void>((_, reject) => finish.set(name, reject)).finally(() => finish.delete(name))
    reservations.during(amount, work).catch(() => {})
  }
  for (const now of ['ab', 'b', 'c', 'd']) {
    expect(await running()).toBe(now)
    finish.get(now[0])!()
  }
})

it('runs no more heavy work at once than the memory holds, over all pools', async () => {
  const busy = `const began = Date.now(); while (Date.now() < began + 300);
    t.fail('said', { words: began + ' ' + Date.now() })`
  const pack = await packWith('memory: 512, shrink: false', busy)
  const [queue, runs] = [startGrader({ jobs: 2 }), startGrader({ longRunJobs: 1 })]
  const run = runs.grader.run({ pack, exercise: 'tiny/double', language: 'typescript', source: RIGHT })
  const graded = [queue.grade(pack), queue.grade(pack)]
  const outcomes = [(await run).results[0], ...(await Promise.all(graded)).map(({ checks }) => checks[0])]
  const spans = outcomes.map(({ message }) => message.split(' ').map(Number)).sort(([a], [b]) => a - b)
  expect(spans.flat().every(Number.isInteger)).toBe(true)
  expect(spans.flat()).toEqual(spans.flat().sort((a, b) => a - b))
})

it('calls an exercise heavy for its memory or its fuel', async () => {
  const { grader } = startGrader()
  const isHeavy = async (fields) => (await grader.describe(await packWith(fields))).exercises[0].heavy === true
  const heavy = ['memory: 97', 'memory: 12, fuel: 2e9', 'fuel: 2e9, fuelPerCall: undefined', 'fuel: 6e9']
  for (const fields of heavy) expect(await isHeavy(fields), fields).toBe(true)
  for (const fields of ['', 'memory: 96', 'fuel: 5e9']) expect(await isHeavy(fields), fields).toBe(false)
  for (const pack of builtInPacks().filter(({ id }) => id !== 'data-structures')) {
    expect((await grader.describe(pack)).exercises.filter(({ heavy }) => heavy).map(({ id }) => id)).toEqual([])
  }
})

it('refuses fuel above the ceiling, until an administrator raises it', async () => {
  const pack = await packWith('fuel: 2e10')
  const problems = async () => (await verifyPack(pack, { seeds: 1, jobs: 1 })).problems
  expect(await problems()).toEqual([expect.stringMatching(/2.00e\+10, over 5e\+9.*PIGEONHOLE_MAX_FUEL/)])
  vi.stubEnv('PIGEONHOLE_MAX_FUEL', '2e10')
  expect(await problems()).toEqual([])
  expect(watchdogMs()).toBe(1_200_000)
})

it.each(['lots', '1e9', '-1', '1e13'])('refuses the ceiling %s', (ceiling) => {
  vi.stubEnv('PIGEONHOLE_MAX_FUEL', ceiling)
  expect(() => createGrader()).toThrow(`PIGEONHOLE_MAX_FUEL is "${ceiling}", but must be a number from 5e9 to 1e12`)
})

it('gives one call all its fuel where the memory is stated, and warns where it is not', async () => {
  const callWorth2e9 = `import { callback, exercise, fn, z } from 'pigeonhole/kit'
    const functions = { double: fn({ work: callback(fn({}, z.void())) }, z.void()) }
    export default exercise({ title: 'Costly', difficulty: 'easy', functions }).check({
      id: 'value', title: 'Value', points: 1, fuel: 4.5e9, FIELDS input: z.null(), examples: [null],
      test: (_, t) => t.code.double({ work: () => t.charge(2e9) }),
    })`
  const verify = async (fields) => {
    const pack = await tinyPack({
      'double/exercise.ts': callWorth2e9.replace('FIELDS', fields),
      'double/solutions/accepted/sum.ts': 'export const double = (work) => { new Uint8Array(3 << 20); work() }',
    })
    return (await verifyPack(pack, { seeds: 1, jobs: 1 })).exercises[0]
  }
  const [stated, unstated] = [await verify('memory: 8,'), await verify('')]
  expect([...stated.problems, ...stated.warnings]).toEqual([])
  expect(stated.peakMegabytes.value.typescript).toBeCloseTo(3, 0)
  expect(unstated.problems).toEqual([expect.stringContaining('expected accepted, got over-budget')])
  expect(unstated.warnings).toEqual([expect.stringContaining('a call gets at most 1.5e+9 fuel')])
})
