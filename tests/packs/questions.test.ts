import { describe, expect, it } from 'vitest'
import { bundlePack, verifyPack } from '../../grader'
import { startGrader } from '../process/support'
import { EVERY_KIND, quizManifest, quizPack, quizPackFolder } from '../support/quiz-pack'
import { checker, tinyPack } from '../support/tiny-pack'

const question = 'quiz/every'

it('shows and grades stored numbers, also after a corrected key, and gives nothing away', async () => {
  const { questions } = startGrader().grader
  const pack = await quizPack()
  const params = await questions.draw({ pack, question, seed: '1' })
  expect(await questions.draw({ pack, question, seed: '2' })).not.toEqual(params)
  const drawn = { pack, question, seed: '1', params, salt: 'kept' }
  const { solution, ...variant } = await questions.show({ ...drawn, reveal: true })
  expect(variant.statement).toBe(
    `Insert ${params.keys.join(', ')} with $m = ${params.m}$.\n\n![The keys](picture:queue)`,
  )
  expect(await questions.show(drawn)).toEqual(variant)
  expect(solution.text).toBe(`The secret load is 4/${params.m}.`)

  const steps = variant.fields[4].steps.map(({ id }) => id)
  const wrong = { table: Array(params.m).fill('1'), load: `${params.m}/4`, pairs: 'n', cost: 'n', proof: steps }
  const report = await questions.grade({ ...drawn, answers: JSON.stringify(wrong) })
  expect(report.checks[1]).toMatchObject({ id: 'load', messageKey: 'inverted', message: `Divide by ${params.m}.` })
  expect(JSON.stringify([variant, report])).not.toMatch(/secret|linear probing|n\^2|n\(n-1\)|4\/[57]/i)

  const corrected = EVERY_KIND.replace('[5, 7]', '[11]').replace("'n^2'", "'n^3'").replace('Then so', 'Thus')
  const later = { ...drawn, pack: await quizPack({ 'every/question.ts': corrected }) }
  const answers = JSON.stringify(solution.answers)
  expect(await questions.grade({ ...drawn, answers })).toMatchObject({ verdict: 'accepted', points: 10 })
  const { checks } = await questions.grade({ ...later, answers })
  expect(checks.filter(({ passed }) => !passed).map(({ id }) => id)).toEqual(['cost'])
  expect((await questions.grade({ ...drawn, params: {}, answers })).verdict).toBe('platform-error')
})

it('keeps questions out of what describes the exercises, and out of their attachments', async () => {
  const { grader } = startGrader()
  const exercise = { 'double/exercise.ts': checker(), 'double/statement.en.md': '[A leak](../every/solution.en.md)' }
  const without = await quizPack({ ...exercise, 'pack.json': quizManifest({ exercises: ['double'] }) })
  const folder = quizPackFolder({
    ...exercise,
    'pack.json': quizManifest({ exercises: ['double'], questions: ['every'] }),
  })
  const pack = await bundlePack(folder)
  expect(await grader.describe(pack)).toEqual({ ...(await grader.describe(without)), version: pack.version })
  expect([pack.attachments, pack.strays]).toEqual([undefined, undefined])
  expect(await grader.questions.describe(pack)).toMatchObject([{ id: question, title: 'Every kind', maxPoints: 10 }])
  expect(await grader.questions.describe(await bundlePack(folder, { only: 'double' }))).toEqual([])
})

it('names what a question lacks, and lets an exercise have a question.ts', async () => {
  await expect(quizPack({ 'every/solution.en.md': undefined })).rejects.toThrow('every/solution.en.md: is missing')
  await expect(quizPack({ 'every/question.ts': undefined })).rejects.toThrow('there is no every/question.ts')
  expect((await tinyPack({ 'double/question.ts': '' })).strays).toEqual(['double/question.ts'])
})

describe('verify', () => {
  const small = (header: string, field: string) => `import { question } from 'pigeonhole/kit'
export default question({
  title: 'Q', difficulty: 'easy', messages: { slip: 'A slip.' }, params: (random) => ({ n: random.int(10, 99) }), ${header}
}).number({ id: 'twice', title: 'Twice', points: 1, answer: ({ n }) => 2 * n, ${field} })`
  const polish = {
    'statement.pl.md': 'Podwój {{n}}.',
    'solution.pl.md': 'Dodaj.',
    'messages.pl.json': '{ "title": "P", "field.twice": "Dwa razy", "slip": "Błąd." }',
  }
  const cases: Record<string, { header?: string; field?: string; files?: object; problem?: string }> = {
    sound: { field: 'mistakes: { slip: ({ n }) => n + 50 }', files: polish },
    same: { field: 'mistakes: { slip: ({ n }) => n + n }', problem: 'the mistake "slip" gives the right answer' },
    never: { field: 'mistakes: { slip: () => undefined }', problem: 'the mistake "slip" applies on no seed' },
    unreadable: { field: "answer: '2 +'", problem: 'its own answer does not earn full points' },
    rounded: { field: 'answer: 1 / 3', problem: 'field "twice": RangeError: 0.3333333333333333 is rounded' },
    misspelt: { field: 'tolerence: 1', problem: 'there is no option "tolerence"' },
    throwing: { field: 'answer: ({ m }) => m.length', problem: 'at throwing/question.ts:4:' },
    constant: { field: 'answer: 7', problem: 'every seed has the same right answers' },
    unseeded: { header: 'params: () => ({ n: Math.floor(Math.random() * 1e9) })', problem: 'one seed gives different' },
    bigint: { header: 'params: () => ({ n: 1n })', problem: 'return an object of plain JSON' },
    unshown: { files: { 'statement.en.md': 'Double it.' }, problem: 'show 1 different variants' },
    unfilled: { files: { 'solution.en.md': '{{m}}' }, problem: 'solution.en.md: {{m}} stands for nothing' },
    latex: { files: { 'statement.en.md': '$\\oops {{n}}$' }, problem: 'does not render' },
    bare: { files: { 'statement.en.md': '$2^{{n}}$' }, problem: 'Write {{{n}}}' },
    half: { files: { ...polish, 'solution.pl.md': undefined }, problem: 'solution.pl.md: is missing' },
    lacking: { files: { ...polish, 'statement.pl.md': 'Podwój.' }, problem: 'lacks {{n}}' },
    untranslated: { files: { ...polish, 'messages.pl.json': '{ "title": "P" }' }, problem: 'slip: is missing' },
  }

  it("leaves the other questions' texts alone when it proves one folder, but not the pack's own", async () => {
    const files = { 'pack.json': quizManifest({ questions: ['first', 'second'] }), 'reading.en.md': '$\\oops$' }
    for (const name of ['first', 'second']) {
      files[`${name}/question.ts`] = small('', '')
      files[`${name}/statement.en.md`] = 'Double {{n}}.'
      files[`${name}/solution.en.md`] = 'Add.'
    }
    files['second/statement.en.md'] = '$\\oops {{n}}$'
    const pack = await bundlePack(quizPackFolder(files), { only: 'first' })
    const { problems, questions } = await verifyPack(pack, { jobs: 1, only: 'first' })
    expect(questions).toMatchObject([{ id: 'quiz/first', problems: [] }])
    expect(problems).toEqual([expect.stringContaining('reading.en.md')])
  })

  it('passes a sound question, and names the fault of each other', async () => {
    const files = { 'pack.json': quizManifest({ questions: Object.keys(cases) }) }
    for (const [name, { header = '', field = '', files: own }] of Object.entries(cases)) {
      const texts = { 'statement.en.md': 'Double {{n}}.', 'solution.en.md': 'Add.', ...own }
      for (const [file, text] of Object.entries({ ...texts, 'question.ts': small(header, field) })) {
        files[`${name}/${file}`] = text
      }
    }
    const pack = await quizPack(files)
    const { ok, questions } = await verifyPack(pack, { jobs: 1, strict: true })
    expect(ok).toBe(false)
    expect(JSON.stringify(questions)).not.toContain('grading-process')
    expect(questions.map(({ id, problems }) => [id, problems.join('\n')])).toEqual(
      Object.entries(cases).map(([name, { problem }]) => [
        `quiz/${name}`,
        problem ? expect.stringContaining(problem) : '',
      ]),
    )

    const drawn = { pack, question: 'quiz/sound', seed: '1', params: { n: 12 } }
    const { show } = startGrader().grader.questions
    expect(await show({ ...drawn, locale: 'pl' })).toMatchObject({
      statement: 'Podwój 12.',
      fields: [{ title: 'Dwa razy' }],
    })
    expect(await show({ ...drawn, locale: 'cs' })).toMatchObject({ locale: 'en', statement: 'Double 12.' })
  })
})
