import { expect, it } from 'vitest'
import { builtInPacks, sampleSolutions } from '../../grader'
import { checker, ENDLESS, RIGHT, tinyPack } from '../support/tiny-pack'
import { startGrader } from './support'

const slowly = (turns: number) => `export function double(n) { for (let i = 0; i < ${turns}; i++); return 2 * n }`
const HOG = 'export function double(n) { for (const all = []; ; ) all.push([n]) }'

async function startRunner(options = {}, fields = 'fuelPerCall: 50_000_000') {
  const pack = await tinyPack({ 'double/exercise.ts': checker({ fields }) })
  const { grader } = startGrader(options)
  return (source: string) => grader.run({ pack, exercise: 'tiny/double', language: 'typescript', source })
}

it('answers a right Run before the ten endless ones that came first', async () => {
  const run = await startRunner({ longRunJobs: 1 })
  const verdicts: string[] = []
  const endless = [...Array(8).fill(ENDLESS), `for (;;); ${RIGHT}`, `for (;;); ${RIGHT}`]
  await Promise.all([...endless, RIGHT].map(async (source) => verdicts.push((await run(source)).verdict)))
  expect(verdicts.toSorted()).toEqual(['accepted', ...Array(10).fill('over-budget')])
  // The long runs have a process of their own, which may get one or two done meanwhile.
  expect(verdicts.indexOf('accepted')).toBeLessThan(4)
})

it.each(['fuelPerCall: 50_000_000', 'fuelPerCall: 100_000'])('reports as without slices, at %s', async (fields) => {
  const [sliced, whole] = [await startRunner({ longRunJobs: 1 }, fields), await startRunner({}, fields)]
  const sources = [
    ...[10, 100_000, 1_000_000].map(slowly),
    `for (let i = 0; i < 1e6; i++); console.log('top'); ${RIGHT}`,
    'export function double(n) { return double(n) + 1 }',
    'throw new Error("top")',
    'export function (',
    ENDLESS,
    HOG,
  ]
  for (const source of sources) expect(await sliced(source)).toEqual(await whole(source))
})

it('reports as without slices on samples of the built-in exercises', async () => {
  const [sliced, whole] = [startGrader({ longRunJobs: 1 }).grader, startGrader().grader]
  const runs = builtInPacks().flatMap((pack) =>
    sampleSolutions(pack).map(({ exercise, language, source }) => ({ pack, exercise, language, source })),
  )
  const step = Math.ceil(runs.length / 40)
  for (const run of runs.filter((_, index) => index % step === 0)) {
    expect(await sliced.run(run)).toEqual(await whole.run(run))
  }
})
