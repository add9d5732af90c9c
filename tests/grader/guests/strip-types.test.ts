import { readFileSync, readdirSync } from 'node:fs'
import { transform } from 'sucrase'
import { expect, test } from 'vitest'
import { MAX_STEPS, stripTypes } from '@/grader/languages/typescript/strip-types'
import { MAX_SOURCE_BYTES } from '@/grader/report'
import { grade, summing, total } from '../engine/support'

const typeScriptFilesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => `${folder}/${path}`)

const samples = typeScriptFilesIn('exercises')
  .filter((path) => /solutions.accepted/.test(path))
  .map((path) => readFileSync(path, 'utf8'))

function keyOfRefusal(source: string, maxSteps: number) {
  try {
    stripTypes(source, 'drop-unused', maxSteps)
    return null
  } catch (fault) {
    return fault.message.key
  }
}

const nestedArrows = (depth: number) => `${'(a = '.repeat(depth)}1${') => 1'.repeat(depth)}`

test('counting steps changes nothing in what Sucrase writes', () => {
  expect(samples.length).toBeGreaterThan(50)
  for (const source of samples) {
    const { code } = transform(source, { transforms: ['typescript'], disableESTransforms: true })
    expect(stripTypes(source, 'drop-unused')).toBe(code)
  }
})

test.each([
  ['the sample solutions', samples.join('\n;')],
  ['a table', 'void [[1,2],[3,4],[5,6]];'],
  ['comparisons and callbacks', 'xs.map((x) => (x < 1 ? ys.filter((y) => (y < (x + 1))) : f<T>((x))));'],
])('a source of the largest size takes under a tenth of the steps: %s', (_, piece) => {
  const source = piece.repeat(Math.ceil(MAX_SOURCE_BYTES / piece.length))
  expect(keyOfRefusal(source, MAX_STEPS / 10)).toBeNull()
})

test.each([
  ['backtracking', nestedArrows(60)],
  ['a long comment that is read again and again', nestedArrows(12).replace('1', `/*${' '.repeat(200_000)}*/1`)],
  [
    'a pass after the parser',
    `import a from 'a'; { var ${'a,'.repeat(20_000)}a }; () => { var ${'a,'.repeat(20_000)}a }`,
  ],
])('the steps bound %s', (_, source) => {
  expect(keyOfRefusal(source, MAX_STEPS / 30)).toBe('guest.too-nested')
})

test('a source takes the same steps each time, whatever came before', () => {
  const source = nestedArrows(6)
  let [refused, accepted] = [0, 1e6]
  while (accepted - refused > 1) {
    const middle = Math.floor((refused + accepted) / 2)
    if (keyOfRefusal(source, middle)) refused = middle
    else accepted = middle
  }
  for (let i = 0; i < 20; i++) {
    expect(keyOfRefusal(source, refused)).toBe('guest.too-nested')
    expect(keyOfRefusal(source, accepted)).toBeNull()
  }
})

test('exponential backtracking is a compile error, and the next submission is graded as ever', () => {
  const { checks } = grade(summing(), total('', nestedArrows(60)))
  expect(checks[0]).toMatchObject({ verdict: 'compile-error', messageKey: 'guest.too-nested' })
  expect(grade(summing(), total('', nestedArrows(5))).verdict).toBe('accepted')
})

test('nothing that makes a verdict reads a clock or sets a timer', () => {
  const clock = /\b(Date\.now|new Date|performance\.now|hrtime|cpuUsage|setTimeout|setInterval|timeout:)/
  // The watchdog in process/ gives only a platform-error, and code under guest/ sees a stopped clock.
  const files = ['engine', 'kit', 'languages', 'sandbox']
    .flatMap((folder) => typeScriptFilesIn(`grader/${folder}`))
    .filter((path) => !/[\\/]guest[\\/]/.test(path))
  expect(files.length).toBeGreaterThan(50)
  expect(files.filter((path) => clock.test(readFileSync(path, 'utf8')))).toEqual([])
})
