import { readFileSync } from 'node:fs'
import { afterAll, describe, expect, it } from 'vitest'
import { builtInPacks, bundlePack, createGrader, sampleSolutions } from '../../grader'
import { languages } from '../../grader/languages'
import { tracedLanguages } from '../../grader/trace'
import { lastChange } from '../../grader/trace-state'
import { compareWithTraces } from '../../scripts/traces/compare'
import { slotsOf, variablesOf } from '../grader/trace/support'
import { tinyPack } from '../support/tiny-pack'

const grader = createGrader({ jobs: 1, onError: (cause) => console.error(cause) })
afterAll(() => grader.close())

function sample(name: string) {
  const samples = builtInPacks().flatMap((pack) => sampleSolutions(pack).map((one) => ({ ...one, pack })))
  const [folder, file] = name.split('/')
  return samples.find(({ path }) => path.startsWith(`${folder}/`) && path.endsWith(`/${file}`))!
}

it('names the languages that can be watched', () => {
  expect(languages.filter(({ loadWatched }) => loadWatched).map(({ id }) => id)).toEqual(tracedLanguages)
})

// `npm run check:traces` does this for all of them.
it.each([
  'binary-search/stuck.ts',
  'binary-search/empty_list.py',
  'hab/reduces-61-coins.ts',
  'shuffle/math-random.ts',
  'splay-tree/stale_after_remove.py',
  'splay-tree/cycle.ts',
])('makes the same calls and fails in the same way: %s', async (name) => {
  const comparisons = await compareWithTraces(grader, sample(name), '1')
  expect(comparisons.length).toBeGreaterThan(0)
  for (const { outcome, differences } of comparisons) expect([outcome, differences]).toEqual(['same', []])
})

it.each(['loses-key-in-hand.ts', 'loses_key_in_hand.py'])('opens where %s overwrote the lost key', async (file) => {
  const submission = sample(`cuckoo-insert/${file}`)
  const [{ differences, traced }] = await compareWithTraces(grader, submission, '1')
  expect(differences).toEqual([])
  const trace = traced.trace!
  const textAt = (step) => submission.source.split('\n')[trace.steps[step].line - 1].trim()
  expect(textAt(trace.broken)).toBe('slots.set(index, key)')
  expect(variablesOf(trace, trace.broken).evicted.replace('n', '')).toBe(traced.result!.messageParams!.key)
  const read = lastChange(trace, slotsOf(trace, trace.broken!).evicted.slot, trace.broken!)
  expect(textAt(read)).toContain('evicted = slots.get(index)')
})

it.each([
  ['typescript', 'export function double(n) {\nreturn 1 + double(n + 1)\n}'],
  ['python', 'def double(n):\n return 1 + double(n + 1)'],
])('shows the top of an endless recursion in %s', async (language, source) => {
  const request = { pack: await tinyPack(), exercise: 'tiny/double', language, source }
  const { result, trace } = await grader.trace({ ...request, target: { example: 0 } })
  expect(result?.messageKey).toBe((await grader.run(request)).results[0].messageKey)
  const { depth } = trace!.calls[trace!.steps[trace!.broken!].call]
  expect(depth).toBeGreaterThan(3000)
  expect(variablesOf(trace!, trace!.broken).n).toBe(`${depth + 2}`)
})

describe('an exercise with tests.py', () => {
  it("traces the student's lines in a public test, and refuses a secret one", { timeout: 120_000 }, async () => {
    const folder = 'cli/templates/python-pack'
    const source = readFileSync(`${folder}/fifo/solutions/accepted/reference.py`, 'utf8').replace('[::-1]', '')
    const request = { pack: await bundlePack(folder), exercise: 'my-pack/fifo', language: 'python', source }
    const traceOf = (check) => grader.trace({ ...request, target: { trial: { check, input: {} } } })
    const trace = (await traceOf('test-order')).trace!
    expect(trace.calls.map((call) => call.function)).toEqual(['__init__', 'put', 'put', 'put', 'get'])
    expect(trace.steps[trace.broken!]).toMatchObject({ kind: 'return', line: 12, value: "'c'" })
    expect(await traceOf('test-long-queue')).toMatchObject({ refusal: 'bad-input' })
  })
})
