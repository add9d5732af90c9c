import { describe, expect, it } from 'vitest'
import { verifyPack } from '../../grader'
import { markdownFindings } from '../../grader/verify/markdown'
import { mutate } from '../../grader/verify/mutate'
import { mutatePython } from '../../grader/verify/mutate-python'
import { startGrader } from '../process/support'
import { checker, ENDLESS, RIGHT, tinyPack, WRONG } from '../support/tiny-pack'

const options = { seeds: 2, jobs: 1 }
const problemsOf = async (changes: Parameters<typeof tinyPack>[0]) =>
  (await verifyPack(await tinyPack(changes), options)).problems

it('passes a sound pack, and says how much fuel it needs', async () => {
  const pack = await tinyPack({
    'double/solutions/wrong-answer/square.ts': `// fails: wrong\n${WRONG}`,
    'double/solutions/over-budget/endless.ts': ENDLESS,
  })
  const result = await verifyPack(pack, options)
  expect(result).toMatchObject({ ok: true, problems: [], exercises: [{ id: 'tiny/double', solutions: 3 }] })
  expect(result.exercises[0].peakShare.value.typescript).toBeGreaterThan(0)
})

it('finds solutions in the wrong folder, and faults in the texts', async () => {
  expect(
    await problemsOf({
      'reading.en.md': '$\\nosuch$',
      'double/hints.en.md': 'No list.',
      'double/messages.pl.json': '{"typo": "a", "wrong": "{cal}"}',
      'double/solutions/accepted/square.ts': WRONG,
      'double/solutions/wrong-answer/other-rule.ts': `// Squares it. fails: said\n${WRONG}`,
      'double/solutions/wrong-answer/right.ts': RIGHT,
    }),
  ).toEqual(
    [
      'reading.en.md:1: the formula \\nosuch does not render',
      'double/hints.en.md: must be a numbered list',
      'double/messages.pl.json: typo: exercise.ts has no message with this key',
      'double/messages.pl.json: wrong: the English message has no parameter {cal}',
      'square.ts: seed 1 (and 1 more): expected accepted, got wrong-answer',
      'should fail with said, but fails with wrong',
      'expected wrong-answer, got accepted',
    ].map((text) => expect.stringContaining(text)),
  )
})

it.each([
  ['no right solution', { 'double/solutions/accepted/sum.ts': undefined }, 'there is no right solution'],
  ['passing starter code', { 'double/exercise.ts': checker({ first: 'return' }) }, 'starter code scores 5'],
  ['a risky test', { 'double/exercise.ts': checker({ fields: 'falseFailure: 2e-9' }) }, 'falseFailure: the chances'],
  [
    'a case outside the rules',
    { 'double/exercise.ts': checker({ fields: 'cases: () => [{ n: -1 }]' }) },
    'field input',
  ],
  ['too much fuel', { 'double/exercise.ts': checker({ fields: 'fuel: 6e9' }) }, 'budgets add up to 6.00e+9'],
  ['a bad field', { 'double/exercise.ts': checker({ fields: 'points: -1' }) }, 'check "value", field points'],
  ['a misspelt field', { 'double/exercise.ts': checker({ fields: 'require: []' }) }, 'field require: there is no such'],
  ['a negative risk', { 'double/exercise.ts': checker({ fields: 'falseFailure: -1' }) }, 'field falseFailure'],
  [
    'a checker that does not repeat itself',
    {
      'double/exercise.ts': checker({
        fields: 'cases: () => Array((globalThis.runs = (globalThis.runs ?? 0) + 1)).fill({ n: 3 })',
      }),
    },
    'gets two different reports on seed 1',
  ],
  [
    'a message with a parameter that gets no value',
    {
      'double/exercise.ts': checker({ first: `if (t.code.double({ n: 1 }) !== 2) t.fail('said')` }),
      'double/solutions/wrong-answer/square.ts': WRONG,
    },
    'messages: said: the failure gives no value for {',
  ],
  ['no exercise', { 'double/exercise.ts': 'export default 1' }, 'The default export is not an exercise'],
])('fails %s', async (_, changes, message) => {
  expect(await problemsOf(changes)).toContainEqual(expect.stringContaining(message))
})

it('misses no parameter on the later seeds, whose failures are not explained', async () => {
  const pack = await tinyPack({ 'double/solutions/wrong-answer/square.ts': WRONG })
  expect((await verifyPack(pack, { seeds: 5, jobs: 1 })).problems).toEqual([])
})

it('wants a margin on both sides of the budget', async () => {
  const looping = (rounds: number) => `export function double(n) { for (let i = 0; i < ${rounds}; i++); return 2 * n }`
  const withFuel = (fuel: number) => checker({ fields: `cases: undefined, fuel: ${fuel}, fuelPerCall: ${fuel}` })
  const { fuel } = await startGrader().grade(await tinyPack({ 'double/exercise.ts': withFuel(1e9) }), looping(10_000))
  expect(
    await problemsOf({
      'double/exercise.ts': withFuel(fuel),
      'double/solutions/accepted/roomy.ts': looping(4000),
      'double/solutions/accepted/tight.ts': looping(6000),
      'double/solutions/over-budget/barely.ts': looping(14_000),
      'double/solutions/over-budget/clearly.ts': looping(16_000),
    }),
  ).toEqual([expect.stringMatching(/tight\.ts.*over half/), expect.stringMatching(/barely\.ts.*too close/)])
})

it.each([
  ['Costs \\$5, `$x` and $a_1$.\n\n$$\nx^2\n$$\n[a](../reading.en.md#łańcuchy-i-α) [b](https://example.com)', []],
  ['$ x $ and \\(y\\)', []],
  ['\\(\\nosuch\\)', ['does not render']],
  ['Fine.\n\nAn open $x + 1', [':3: a $ belongs to no formula']],
  ['{{signatures}}\nand\n{{signature}} `{{code}}`', [':3: {{signature}} stands for nothing']],
  ['$$\n\\frac{1\n$$', ['does not render']],
  ['| a |\n|---|\n| $é$ |', ['does not render']],
  ['[a](../reading.en.md#absent) [b](absent.md) ![c](c.png)', ['no heading #absent', 'no file', 'no file']],
])('checks the Markdown %j', (source, problems) => {
  const files = { 'a/statement.en.md': source, 'reading.en.md': '## Łańcuchy i α!' }
  expect(markdownFindings('a/statement.en.md', { files }).problems).toEqual(
    problems.map((text) => expect.stringContaining(text)),
  )
})

describe('mutants', () => {
  it('change operators, bounds, constants and statements, but no type, comment or string', () => {
    const source = `type One = 1\nlet a: 2 | bigint = 0n\nif (!(a /* < */ < f('1 + 1'))) a++\nelse throw new Error(1 + 1)`
    expect(mutate(source).map(({ line, after }) => `${line}: ${after}`)).toEqual([
      '2: let a: 2 | bigint = 1n',
      '2: let a: 2 | bigint = (-1n)',
      `3: if ((a /* < */ < f('1 + 1'))) a++`,
      `3: if (!(a /* < */ <= f('1 + 1'))) a++`,
      `3: if (!(a /* < */ >= f('1 + 1'))) a++`,
      `3: if (!(a /* < */ < f('1 + 1'))) {}`,
      `3: if (!(a /* < */ < f('1 + 1'))) a--`,
    ])
  })

  it('change the same in Python', () => {
    const source = `def f(a: int = 1) -> int:\n    while a is None:  # 1 + 1\n        g('<',\n          a)\n    a //= 2\n`
    expect(mutatePython(source).map(({ line, after }) => `${line}: ${after}`)).toEqual([
      '2: if a is None:  # 1 + 1',
      '2: while a in (None, 0):  # 1 + 1',
      '5: pass',
      '5: a *= 2',
      '5: a //= 3',
      '5: a //= 1',
    ])
  })

  it('show where a checker is blind', async () => {
    const pack = await tinyPack({
      'double/exercise.ts': checker({ fields: 'cases: undefined' }),
      'double/solutions/accepted/reference.ts': 'export function double(n: number) {\n  return n * 2\n}\n',
    })
    const { ok, exercises } = await verifyPack(pack, { ...options, mutants: {} })
    expect(ok).toBe(true)
    expect(exercises[0].mutation).toEqual({
      solution: 'double/solutions/accepted/reference.ts',
      total: 4,
      survivors: [{ line: 2, before: 'return n * 2', after: 'return n + 2' }],
    })
  })
})

describe('the search', () => {
  const searched = async (changes: Parameters<typeof tinyPack>[0], more = {}) => {
    const { ok, exercises } = await verifyPack(await tinyPack(changes), { ...options, mutants: {}, ...more })
    return { ok, ...exercises[0] }
  }
  const blind = {
    'double/exercise.ts': checker({ fields: 'cases: undefined' }),
    'double/solutions/accepted/sum.py': 'def double(n):\n    return 2 * n\n',
  }

  it('warns of a blind spot in Python too, with the smallest input, and fails a strict pack', async () => {
    const finds = [expect.stringMatching(/sum.py:2: blind spot: .*2 \+ n.*\n\{ n: 0 \}\n/)]
    expect(await searched(blind)).toMatchObject({ ok: true, warnings: finds })
    expect(await searched(blind, { strict: true })).toMatchObject({ ok: false, warnings: [], problems: finds })
  })

  it.each([
    [`if (n === 1000) t.fail('said', { words: 'No.' })`, /false failure.* fails .*\n\{ n: 1000 \}\nwrong-answer: No/],
    [`if (n === 0) throw new Error('Zero')`, /false failure.* crashes .*\n\{ n: 0 \}\nplatform-error: Error: Zero/],
  ])('finds that the checker wrongs right code by %s', async (first, find) => {
    const { warnings } = await searched({ 'double/exercise.ts': checker({ first }) })
    expect(warnings).toEqual([expect.stringMatching(find)])
  })

  it('sorts given files into exposed, unexposed and caught', async () => {
    const sources = {
      'edge.ts': RIGHT.replace('n + n', 'n === 256 ? 0 : n + n'),
      'right.ts': RIGHT,
      'square.ts': WRONG,
    }
    const suspects = Object.entries(sources).map(([path, source]) => ({ path, source, language: 'typescript' }))
    expect(await searched({}, { mutants: { suspects } })).toMatchObject({
      warnings: [expect.stringMatching(/^edge.ts: blind spot.*\n\{ n: 256 \}/)],
      notes: [expect.stringMatching(/^right.ts: accepted/), expect.stringMatching(/^square.ts: caught/)],
    })
  })
})

it('warns of points that move with the seed', async () => {
  const byLuck = `.check({ id: 'luck', title: 'Luck', points: 1, fuel: 1e7, input: z.object({ n: z.int() }),
    cases: (random) => [{ n: random.pick([2, 3]) }], test: ({ n }, t) => t.expect(t.code.double({ n }), 2 * n) })`
  const pack = await tinyPack({
    'double/exercise.ts': checker() + byLuck,
    'double/solutions/wrong-answer/square.ts': WRONG,
  })
  const { ok, exercises } = await verifyPack(pack, { seeds: 12, jobs: 1 })
  expect(ok).toBe(true)
  expect(exercises[0].warnings).toEqual([expect.stringMatching(/square.ts: its points move with the seed.*"luck"/)])
})
