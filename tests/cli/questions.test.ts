import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { variantText } from '../../cli/variant-text'
import { builtInIndex } from '../../grader/packs/built-in'
import { pigeonhole } from '../support/cli'
import { folderWith } from '../support/folders'

it('starts a question, shows it, grades answers worked out from its numbers, and proves it', async () => {
  const cwd = folderWith({ 'broken.json': '{', 'slip.json': '{ "load": "100" }' })
  const run = (...args: string[]) => pigeonhole(args, { cwd })
  expect((await run('new', 'quiz', '--question')).stdout).toContain(join('quiz', 'chaining', 'question.ts'))

  const { params, statement, fields, solution } = JSON.parse(
    (await run('variant', 'quiz/chaining', '--seed', '7', '--json')).stdout,
  )
  expect(statement).toContain(params.keys.join(', '))
  expect([fields, solution]).toMatchObject([
    [
      { name: 'slots', kind: 'table' },
      { name: 'load', kind: 'number' },
    ],
    undefined,
  ])

  const right = { slots: params.keys.map((key) => `${key % params.m}`), load: `4/${params.m}` }
  writeFileSync(join(cwd, 'right.json'), JSON.stringify(right))
  const graded = await run('grade', 'quiz/chaining', 'right.json', 'slip.json', 'broken.json', '--seed', '7', '--json')
  const reports = graded.stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  expect(reports.map(({ verdict }) => verdict)).toEqual(['accepted', 'wrong-answer', 'compile-error'])
  expect(graded.status).toBe(1)

  const revealed = await run('grade', 'quiz', 'slip.json', '--seed', '7', '--reveal')
  expect(revealed.stdout).toContain(`Expected: ${right.load}`)
  expect(await run('verify', 'quiz', '--strict')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Verified 1 question.'),
  })
})

it('tells the values of each variable that is not just a positive integer', () => {
  const domains = { n: {}, k: { min: 0, atMost: 'n' }, p: { real: true, max: 1 } }
  const field = { name: 'f', title: 'F', points: 1, kind: 'formula', variables: Object.keys(domains), domains }
  expect(variantText({ title: 'Q', statement: '', pictures: {}, fields: [field] })).toContain(
    'A formula in n, k (integer, 0 ≤ k ≤ n), p (real, 0 < p < 1).',
  )
})

it('lists the built-in questions, and has no variant of an exercise', async () => {
  const ids = builtInIndex().flatMap(({ id, questions = [] }) => questions.map((folder) => `${id}/${folder}`))
  const { stdout } = await pigeonhole(['list', '--questions', '--json'])
  expect(JSON.parse(stdout).map(({ id }) => id)).toEqual(ids)
  const refused = { status: 2, stdout: '', stderr: expect.stringContaining('is an exercise') }
  expect(await pigeonhole(['variant', 'hash-functions/hab'])).toMatchObject(refused)
})

it('gives the steps of two proofs different ids, on the same seed', async () => {
  const stepIds = async (question: string) => {
    const { fields } = JSON.parse((await pigeonhole(['variant', question, '--seed', '1', '--json'])).stdout)
    return fields.find(({ kind }) => kind === 'order').steps.map(({ id }) => id)
  }
  const ids = [...(await stepIds('hash-functions/ceil-proof')), ...(await stepIds('hash-functions/universal-proof'))]
  expect(new Set(ids).size).toBe(ids.length)
})
